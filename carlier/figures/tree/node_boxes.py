"""Nodes as boxes with words in them: as in Fig. 6.5, or in a smaller look."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from carlier.figures.legend import LegendEntry, swatch
from carlier.figures.scene import Box, Item, Line, Origin, Part, Point, Text, keyed, moved
from carlier.figures.text_layout import SMALL, fitted, width_of
from carlier.figures.tree import node_symbols as symbols
from carlier.figures.tree.layout import Grid, Layout
from carlier.figures.tree.node_symbols import badge, key_of, role_of, star
from carlier.lesson.node_descriptions import brief_name, name_of
from carlier.lesson.notation import precedence
from carlier.messages import Objective, Rich, Words, join, literal, maths, unkeyed
from carlier.run.tree_nodes import TreeNode
from carlier.run.tree_view import Tree, nodes_of

_TOP = 9  # above the first box, for the ring around it


class BoxStyle(NamedTuple):
    lines: Callable[[TreeNode, Words], list[Rich]]
    size: float  # of the first line
    height: float
    least_width: float
    gap: float  # the least, between neighbours
    pitches: tuple[float, float, float]  # the least, the usual and the most, between levels
    decisions: bool = False  # are they written on the arcs?


def _name(node: TreeNode, words: Words) -> list[Rich]:
    if node.stands_in:
        return [literal("…" if node.fate == "fold" else f"+{node.hidden}")]
    return [brief_name(node, words)]


def _bound(node: TreeNode, words: Words) -> list[Rich]:
    formula = "= <bound>" if node.fate == "solved" else "≥ <bound>"
    return [] if node.bound is None else [words.terms.maths(formula, bound=Objective(node.bound))]


def _name_over_bound(node: TreeNode, words: Words) -> list[Rich]:
    if node.fate == "fold":
        return [literal("…"), literal(f"+{node.hidden}")]
    return _name(node, words) + _bound(node, words)


def _prefix_over_bound(node: TreeNode, words: Words) -> list[Rich]:
    lines = _name_over_bound(node, words)
    return [name_of(node, words), *lines[1:]] if node.job else lines


def _name_and_bound(node: TreeNode, words: Words) -> list[Rich]:
    return [join(_name_over_bound(node, words), "  ")]


def _in_full(node: TreeNode, words: Words) -> list[Rich]:
    if node.fate == "fold":
        return [words("tree.levels", n=node.levels), words("tree.hidden", n=node.hidden)]
    if node.fate == "third":
        return [words("tree.third"), words("tree.theorem")]
    if node.stands_in:
        return [literal(f"+{node.hidden}"), words(f"tree.{role_of(node)}")]
    if node.fate == "dominated":
        return [name_of(node, words), words("tree.dominated")]
    if node.job:
        return _prefix_over_bound(node, words)
    lines = _name_and_bound(node, words)
    if node.cmax is not None:
        lines.append(words.terms.maths("@C_[max] = <cmax>", cmax=Objective(node.cmax)))
    return lines


def _with_count(node: TreeNode, words: Words) -> list[Rich]:
    lines = _in_full(node, words)
    if node.hidden and not node.stands_in:
        return [lines[0], words("tree.hidden", n=node.hidden)]
    return lines


FULL = BoxStyle(_in_full, 12, 32, least_width=66, gap=12, pitches=(53, 62, 98), decisions=True)
FOLDED = FULL._replace(lines=_with_count)  # what is hidden is a count in the box, not a triangle
STACKED = BoxStyle(_name_over_bound, SMALL, height=28, least_width=30, gap=9, pitches=(37, 42, 70))
PREFIXED = STACKED._replace(lines=_prefix_over_bound)  # a prefix in full, not just its last job
ONE_LINE = BoxStyle(_name_and_bound, SMALL, height=16, least_width=30, gap=9, pitches=(22, 30, 60))
SMALLER = (PREFIXED, STACKED, ONE_LINE)  # those that still show a bound
NAMED = BoxStyle(_name, SMALL, height=13, least_width=22, gap=5, pitches=(17.5, 26, 52))


class BoxLayout(NamedTuple):
    look: BoxStyle
    grid: Grid
    width: float  # of a box

    @property
    def has_room(self) -> bool:
        look, grid = self.look, self.grid
        return grid.slot >= self.width + look.gap and grid.pitch >= look.pitches[0]


def box_width(look: BoxStyle, nodes: Iterable[TreeNode], words: Words) -> float:
    lines = (line for node in nodes for line in look.lines(node, words))
    padding = 8 if look.decisions else 5
    return max(look.least_width, max(width_of(line, look.size) for line in lines) + padding)


def fit(look: BoxStyle, layout: Layout, box: float, width: float, height: float) -> BoxLayout:
    """The layout in the middle of this much room, spread out but not too far."""
    slot = min((width - 6) / layout.columns, box + (90 if look.decisions else 30))
    pitch = min(look.pitches[2], (height - look.height - 14) / max(1, layout.levels - 1))
    left = (width - slot * (layout.columns - 1)) / 2
    spare = max(0, height - look.height - 14 - pitch * (layout.levels - 1))
    return BoxLayout(look, Grid(layout, left, _TOP + (look.height + spare) / 2, slot, pitch), box)


def room_for(look: BoxStyle, layout: Layout, box: float) -> tuple[float, float]:
    """The width and height in which the layout has its usual spacing."""
    slot = box + look.gap + (24 if look.decisions else 2)
    return layout.columns * slot + 6, (layout.levels - 1) * look.pitches[1] + look.height + 14


def boxes(tree: Tree, fitting: BoxLayout, words: Words) -> Iterator[Part]:
    look, grid, width = fitting
    width = min(width, grid.slot - look.gap)
    nodes = nodes_of(tree)
    for name, node in nodes.items():
        x, y = grid.centres[name]
        yield from box(node, (x, y), look, width, words, key_of(name))
        yield symbols.node_spot(node, (x, y), width, look.height, words)
        if node.hidden and not node.stands_in and look is not FOLDED:
            yield from symbols.summary(node, grid, look.height / 2, words)
            if node.hides_best:
                yield star(x - 11, y + look.height / 2 + 8)
    marked = look is not FOLDED and len(nodes) > 9  # in a small tree the path is plain to see
    for parent, child in tree.edges:
        above = grid.centres[parent]
        arc = _arc(nodes[child], above, grid.centres[child], fitting, marked)
        yield from keyed(f"{key_of(child)}/arc", arc)
        yield Origin(key_of(child), (above[0], above[1] + look.height / 2))


def box(
    node: TreeNode, at: Point, look: BoxStyle, width: float, words: Words, key: str
) -> Iterator[Item]:
    x, y = at
    role, height = role_of(node), look.height
    left, top, radius = x - width / 2, y - height / 2, min(6, height / 4)
    yield Box(left, top, width, height, role, radius, key=f"{key}/box")
    if node.hidden and (look is FOLDED or node.stands_in):
        yield Box(left + 3, top + 3, width, height, "folded", radius)
    if node.current:
        ring = 3 if look.decisions else 2
        around = (left - ring, top - ring, width + 2 * ring, height + 2 * ring)
        yield Box(*around, "current", radius + 2, key=f"{key}/ring")
    if look.decisions:
        signs, best = badge(role, left + width - 1, top + height - 1), star(left - 3, y)
    else:
        corner = left + width + 1, top + height - 1
        signs = [moved(part, *corner, 0.75) for part in badge(role, 0, 0)]
        best = star(left + width, top, 0.8)  # a neighbour is too near for it to stand beside
    yield from keyed(f"{key}/badge", signs)
    if node.best:
        yield best._replace(key=f"{key}/star")
    lines = look.lines(node, words)
    for k, line in enumerate(lines):
        middle = y + (height / 2 - 2) * (k - (len(lines) - 1) / 2) - 0.5
        text = Text(x, middle, line, "ink_text", SMALL if k else look.size, key=f"{key}/line.{k}")
        yield fitted(text, width - 4)


def decision_label(node: TreeNode, room: float) -> Rich:
    """`1 → {2,3,4}`, or `1 → K` where that is too long."""
    assert node.decision
    label = precedence(node.decision)
    if width_of(label, SMALL) > room or len(node.decision.others) > 8:
        label = precedence(node.decision, maths("K"))
    return unkeyed(label)


def box_keys(words: Words) -> list[LegendEntry]:
    samples: dict[str, list[Item]] = {
        "open": swatch("open"),
        "current": swatch("current"),
        "branched": swatch("branched"),
        "best": [star(0, 0)],
        "bound": badge("bound", 0, 0),
        "no_c": badge("no_c", 0, 0),
        # A line, so that a count of dashed boxes is a count of eliminated nodes.
        "a_priori": [Line(((-9, 0), (8, 0)), "eliminated_key")],
    }
    return symbols.state_keys(samples, words)


def _arc(
    child: TreeNode, above: Point, below: Point, fitting: BoxLayout, marked: bool
) -> Iterator[Item]:
    """A line, with the decision written on its outer side."""
    look, grid, width = fitting
    side = 1 if below[0] > above[0] else -1
    top, bottom = above[1] + look.height / 2, below[1] - look.height / 2
    end = below[0] - side * min(22, width / 3, abs(below[0] - above[0]) * 0.6)
    role = "path_edge" if marked and child.on_path else "edge"
    if role_of(child) == "eliminated":
        role = "eliminated_edge" if look.height > 20 else "eliminated_twig"
    yield Line(((above[0], top), (end, bottom)), role)
    if child.decision and look.decisions:
        y = max(top + 10, (top + bottom) / 2 - 2)
        x = above[0] + (end - above[0]) * min(1, (y + 8 - top) / (bottom - top)) + side * 5
        room = abs(below[0] + side * grid.slot / 2 - x) - 2
        label = decision_label(child, room)
        yield fitted(Text(x, y, label, "ink_text", SMALL, "start" if side > 0 else "end"), room)

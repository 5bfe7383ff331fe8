"""The solution tree (Fig. 6.5). Only what is eliminated a priori is dashed."""

from collections.abc import Iterator
from dataclasses import dataclass

from carlier.figures.legend import legend_of
from carlier.figures.lettering import SMALL, fitted, width_of
from carlier.figures.scene import Box, Item, Line, Point, Scene, Spot, Text, scene_of
from carlier.figures.tree_layout import Places, places_of
from carlier.figures.tree_marks import badge, star, tree_keys
from carlier.lesson.notation import precedence
from carlier.messages import Rich, Words, join, literal, maths, plain
from carlier.run.steps import Step, end_of
from carlier.run.tree_view import Tree, TreeNode, nodes_of, tree_around, whole_tree

_HEIGHT = 32
_PITCH_LEAST, _PITCH_MOST = 53, 98
_GAP = 12  # between neighbours
_WHOLE_UP_TO = 40  # iterations; no larger tree could fit
_ROLES = {"a_priori": "eliminated", "third": "eliminated", "fold": "folded"}


@dataclass(frozen=True)
class _Grid:
    places: Places
    node_width: float
    width: float
    height: float

    @property
    def columns(self) -> float:
        return max(column for column, _ in self.places.values()) + 1

    @property
    def levels(self) -> int:
        return max(level for _, level in self.places.values())

    @property
    def slot(self) -> float:
        return min((self.width - 6) / self.columns, self.node_width + 64)

    @property
    def pitch(self) -> float:
        return min(_PITCH_MOST, (self.height - _HEIGHT - 14) / max(1, self.levels))

    @property
    def fits(self) -> bool:
        return self.slot >= self.node_width + _GAP and self.pitch >= _PITCH_LEAST

    def centres(self) -> dict[str, Point]:
        left = (self.width - self.slot * (self.columns - 1)) / 2
        return {
            name: (left + self.slot * column, 9 + _HEIGHT / 2 + self.pitch * level)
            for name, (column, level) in self.places.items()
        }


def tree(
    step: Step,
    words: Words,
    width: float = 420,
    height: float = 330,
    *,
    legend: bool = True,
    third: bool = False,
) -> Scene:
    """With `third`, the child that theorem 6.4 always eliminates is drawn too."""
    key, bottom = legend_of(tree_keys(words) if legend else [], width, height)
    shown, grid = _choose_view(step, words, width, bottom, third)
    centres = grid.centres()
    node_width = min(grid.node_width, grid.slot - _GAP)
    parts: list[Item | Spot] = [*key]
    for name, node in nodes_of(shown).items():
        parts += _node(name, node, centres[name], node_width, words)
    for parent, child in shown.edges:
        parts += _edge(shown.nodes[child]["shown"], centres[parent], centres[child], grid.slot)
    hints = "; ".join(plain(part.hint) for part in parts if isinstance(part, Spot))
    return scene_of(width, height, parts, words.text("alt.tree", facts=hints))


def _choose_view(
    step: Step, words: Words, width: float, height: float, third: bool
) -> tuple[Tree, _Grid]:
    """The most that fits: the finished tree's layout, the tree so far, or a folded one."""

    def grid_of(view: Tree) -> _Grid:
        lines = [line for n, node in nodes_of(view).items() for line in _lines(n, node, words)]
        widest = max(width_of(line, 12) for line in lines)
        return _Grid(places_of(view), max(66, widest + 8), width, height)

    walk = step.walk
    # With foresight, a view is laid out as it will be at the end of the iteration, or of the run.
    later = end_of(walk, step.iteration) if step.foresight else step
    if step.iteration <= _WHOLE_UP_TO:
        for future in [end_of(walk, len(walk))] * (walk.short and step.foresight) + [later]:
            if (grid := grid_of(whole_tree(future, third=third))).fits:
                return whole_tree(step, third=third), grid
    for levels in range(max(1, int(height / _PITCH_LEAST) - 3), 0, -1):
        if (grid := grid_of(tree_around(later, levels, third=third))).fits:
            break
    return tree_around(step, levels, third=third), grid


def _lines(name: str, node: TreeNode, words: Words) -> list[Rich]:
    if node.state == "fold":
        return [words("tree.levels", n=node.levels), words("tree.hidden", n=node.hidden)]
    if node.state == "third":
        return [words("tree.third"), words("tree.theorem")]
    title = words("tree.root") if name == "root" else literal(name)
    lines = [title if node.bound is None else join([title, f"≥ {node.bound}"], "  ")]
    if node.hidden:
        return [*lines, words("tree.hidden", n=node.hidden)]
    return lines + [maths("C_[max] = <cmax>", cmax=node.cmax)] * (node.cmax is not None)


def _node(
    name: str, node: TreeNode, at: Point, width: float, words: Words
) -> Iterator[Item | Spot]:
    x, y = at
    left, top = x - width / 2, y - _HEIGHT / 2
    yield Box(left, top, width, _HEIGHT, _ROLES.get(node.state, node.state), 6)
    if node.hidden:
        yield Box(left + 3, top + 3, width, _HEIGHT, "folded", 6)
    if node.current:
        yield Box(left - 3, top - 3, width + 6, _HEIGHT + 6, "current", 8)
    yield from badge(node.state, left + width - 1, top + _HEIGHT - 1)
    if node.best:
        yield star(left - 3, y)
    lines = _lines(name, node, words)
    for k, line in enumerate(lines):
        middle = y + 14 * (k - (len(lines) - 1) / 2) - 0.5
        yield fitted(Text(x, middle, line, "ink_text", SMALL if k else 12), width - 6)
    facts = [*lines, words(f"tree.state.{node.state}")]
    facts += [words("tree.state.current")] * node.current + [words("tree.state.best")] * node.best
    facts += [precedence(node.decision)] if node.decision else []
    yield Spot(left, top, width, _HEIGHT, join(facts, ", "), node.goal)


def _edge(child: TreeNode, above: Point, below: Point, slot: float) -> Iterator[Item]:
    """A line, with the decision written on its outer side."""
    side = 1 if below[0] > above[0] else -1
    top, bottom = above[1] + _HEIGHT / 2, below[1] - _HEIGHT / 2
    end = below[0] - side * min(22, abs(below[0] - above[0]) * 0.6)
    eliminated = child.state in ("a_priori", "third")
    yield Line(((above[0], top), (end, bottom)), "eliminated_edge" if eliminated else "edge")
    if child.decision:
        y = max(top + 10, (top + bottom) / 2 - 2)
        x = above[0] + (end - above[0]) * min(1, (y + 6 - top) / (bottom - top)) + side * 5
        room = abs(below[0] + side * slot / 2 - x) - 2
        label = precedence(child.decision)
        if width_of(label, SMALL) > room:
            label = precedence(child.decision, maths("K"))
        yield fitted(Text(x, y, label, "ink_text", SMALL, "start" if side > 0 else "end"), room)

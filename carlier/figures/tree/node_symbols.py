"""What every look of the tree shares: the signs that tell a fate without colour, and the spots."""

import math
from collections.abc import Iterator

from carlier.figures.legend import LegendEntry
from carlier.figures.scene import Circle, Item, Line, Part, Point, Spot, Text
from carlier.figures.text_layout import SMALL, width_of
from carlier.figures.tree.layout import Grid, triangle_of
from carlier.lesson.node_descriptions import about_node, about_subtree
from carlier.messages import Words, literal
from carlier.run.siblings import fan_name
from carlier.run.tree_nodes import Fate, TreeNode

# Fates that differ only in their reason look alike.
_FATES: dict[str, tuple[Fate, ...]] = {
    "open": ("open", "waiting"),
    "branched": ("branched",),
    "bound": ("bound", "pruned", "overload"),
    "no_c": ("no_c", "solved"),
    "eliminated": ("a_priori", "dominated", "ruled_out", "third"),
    "folded": ("fold",),
}
_ROLES = {fate: role for role, fates in _FATES.items() for fate in fates}


def role_of(node: TreeNode) -> str:
    return "bound" if node.fate == "waiting" and node.finished else _ROLES[node.fate]


def state_keys(samples: dict[str, list[Item]], words: Words) -> list[LegendEntry]:
    """The legend's keys, for those of the states that the method's nodes can have."""
    states = words.section("tree.state")
    keys = ((sample, f"tree.state.{state}") for state, sample in samples.items())
    return [(sample, words(key)) for sample, key in keys if key in states]


def key_of(name: str) -> str:
    return f"node:{name}"


def node_spot(node: TreeNode, middle: Point, width: float, height: float, words: Words) -> Spot:
    area = middle[0] - width / 2, middle[1] - height / 2, width, height
    opens = "root" if node.fate == "fold" else fan_name(node.when) if node.is_bundle else ""
    return Spot(*area, about_node(node, words), node.goal, key_of(node.name), opens=opens)


def badge(role: str, x: float, y: float) -> list[Item]:
    """A cross for a node closed by its bound, a tick for one that is solved."""
    if role == "bound":
        strokes = [Line(((x - 2.6, y - d), (x + 2.6, y + d)), "cross") for d in (2.6, -2.6)]
    elif role == "no_c":
        strokes = [Line(((x - 3, y), (x - 1, y + 2.6), (x + 3, y - 2.6)), "tick")]
    else:
        return []
    return [Circle(x, y, 5.5, "badge"), *strokes]


def star(x: float, y: float, size: float = 1) -> Line:
    corners = [(size * (6.5 if k % 2 == 0 else 2.8), math.pi * k / 5) for k in range(10)]
    points = tuple((x + r * math.sin(a), y - r * math.cos(a)) for r, a in corners)
    return Line(points, "best", closed=True)


def triangle(apex: Point, width: float, height: float, role: str) -> Line:
    x, y = apex
    return Line((apex, (x + width / 2, y + height), (x - width / 2, y + height)), role, closed=True)


def summary(node: TreeNode, grid: Grid, half: float, words: Words) -> Iterator[Part]:
    """The triangle under a node that is `half` high on each side, with a count if that fits."""
    x, y = grid.centres[node.name]
    columns, levels = triangle_of(node)
    top, bottom = y + half, y + grid.pitch * levels + min(half, grid.pitch * 0.3)
    width = min(grid.slot * (columns - 0.2), 1.5 * (bottom - top))
    role = "finished" if node.finished else "unfinished"
    yield triangle((x, top), width, bottom - top, role)._replace(key=f"{key_of(node.name)}/summary")
    count = literal(node.hidden)
    if width * (1 - 10 / (bottom - top)) >= width_of(count, SMALL):
        yield Text(x, bottom - 7, count, "ink_text", SMALL)
    yield Spot(x - width / 2, top, width, bottom - top, about_subtree(node, words), opens=node.name)

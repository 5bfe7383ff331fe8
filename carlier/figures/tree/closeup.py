"""The current node and its children at full size, beside a tree that is too small to read."""

from collections.abc import Iterator

from carlier.figures.lettering import SMALL, fitted
from carlier.figures.scene import Box, Line, Part, Text
from carlier.figures.tree.boxes import FULL, box, decision_label
from carlier.figures.tree.signs import ROLES, key_of, node_spot
from carlier.messages import Words
from carlier.run.nodes import TreeNode

WIDTH = 118
_INDENT, _PITCH, _TOP = 12, 56, 54


def closeup(
    node: TreeNode, children: list[TreeNode], left: float, count: int, words: Words
) -> Iterator[Part]:
    """`count` is how many nodes the tree has."""
    width = WIDTH - _INDENT - 14
    left += 8
    yield Text(left, 8, words("tree.count", n=count), "muted_text", SMALL, "start")
    caption = words("tree.state.best" if node.best and not node.current else "tree.state.current")
    yield fitted(
        Text(left, _TOP - FULL.height / 2 - 11, caption, "blue_text", SMALL, "start"), width
    )
    yield from _box(node, left, _TOP, width, words)
    rail = left + _INDENT / 2
    for k, child in enumerate(children, 1):
        y = _TOP + _PITCH * k
        role = "eliminated_edge" if ROLES[child.fate] == "eliminated" else "edge"
        # Each child has a rail of its own, so that a dashed one is not drawn over a solid one.
        x = rail + 2 * (len(children) + 1 - 2 * k)
        yield Line(((x, _TOP + FULL.height / 2), (x, y), (left + _INDENT, y)), role)
        yield from _box(child, left + _INDENT, y, width, words)
        if child.decision:
            label = decision_label(child, width)
            above = Text(
                left + _INDENT + 3, y - FULL.height / 2 - 8, label, size=SMALL, anchor="start"
            )
            yield fitted(above, width)


def _box(node: TreeNode, left: float, y: float, width: float, words: Words) -> Iterator[Part]:
    yield from box(node, (left + width / 2, y), FULL, width, words, f"closeup-{key_of(node.name)}")
    area = Box(left, y - FULL.height / 2, width, FULL.height, "")
    yield node_spot(node, area, words)._replace(key=f"{key_of(node.name)}/closeup")

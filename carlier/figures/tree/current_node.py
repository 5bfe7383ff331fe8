"""The current node and its children at full size, beside a tree that is too small to read."""

from collections.abc import Iterator

from carlier.figures.scene import Line, Part, Text
from carlier.figures.text_layout import SMALL, fitted
from carlier.figures.tree.node_boxes import FULL, box, decision_label
from carlier.figures.tree.node_symbols import key_of, node_spot, role_of
from carlier.messages import Words
from carlier.run.steps import Step
from carlier.run.tree_nodes import TreeNode, as_child, children_of, describe, focus_of
from carlier.run.tree_view import Tree, nodes_of, size_of

WIDTH = 118
_INDENT, _TOP = 12, 54
_PITCH, _PLAIN_PITCH = 56, 41  # with a decision written above each child, and without
_MOST = 4  # children


def near(step: Step, shown: Tree) -> list[TreeNode]:
    """The current node and its children; of many, the one being formed and the most promising."""
    focus, nodes = focus_of(step), nodes_of(shown)
    if focus.name in nodes:
        children = [nodes[name] for name in shown.successors(focus.name)]
        if len(children) <= _MOST and not any(child.stands_in for child in children):
            return [nodes[focus.name], *children]
    formed = children_of(step, focus)
    formed.sort(key=lambda child: (child.phase != step.phase, child.node.bound))
    chosen = sorted(formed[:_MOST], key=lambda child: child.node.job)
    return [describe(step, child) for child in (as_child(step, focus), *chosen)]


def closeup(step: Step, shown: Tree, left: float, bottom: float, words: Words) -> Iterator[Part]:
    """Children that have no room above `bottom` are left out, the one being formed last of all."""
    node, *children = near(step, shown)
    pitch = _PITCH if any(child.decision for child in children) else _PLAIN_PITCH
    most = max(0, int((bottom - _TOP - FULL.height / 2) / pitch))
    here = f"{step.iteration}.{step.phase}"
    kept = sorted(children, key=lambda child: (child.fate == "third", child.goal != here))[:most]
    children = [child for child in children if child in kept]
    width = WIDTH - _INDENT - 14
    left += 8
    yield Text(left, 8, words("count.nodes", n=size_of(step)), "muted_text", SMALL, "start")
    caption = words("tree.state.best" if node.best and not node.current else "tree.state.current")
    heading = Text(left, _TOP - FULL.height / 2 - 11, caption, "blue_text", SMALL, "start")
    yield fitted(heading, width)
    yield from _box(node, left, _TOP, width, words)
    rail = left + _INDENT / 2
    for k, child in enumerate(children, 1):
        y = _TOP + k * pitch
        role = "eliminated_edge" if role_of(child) == "eliminated" else "edge"
        # Each child has a rail of its own, so that a dashed one is not drawn over a solid one.
        x = rail + 2 * (len(children) + 1 - 2 * k)
        yield Line(((x, _TOP + FULL.height / 2), (x, y), (left + _INDENT, y)), role)
        yield from _box(child, left + _INDENT, y, width, words)
        if child.decision:
            label, above = decision_label(child, width), y - FULL.height / 2 - 8
            yield fitted(Text(left + _INDENT + 3, above, label, size=SMALL, anchor="start"), width)


def _box(node: TreeNode, left: float, y: float, width: float, words: Words) -> Iterator[Part]:
    middle, key = (left + width / 2, y), key_of(node.name)
    yield from box(node, middle, FULL, width, words, f"closeup-{key}")
    yield node_spot(node, middle, width, FULL.height, words)._replace(key=f"{key}/closeup")

"""The solution tree as it is shown at a step: whole, with subtrees summarised, or folded.

Each view is a networkx tree of node names, with a TreeNode under the attribute "shown". Its
first node is its top. A node of the search is in the view, or counted in one node's `hidden`.
"""

from collections.abc import Collection
from heapq import heappop, heappush
from typing import TYPE_CHECKING

import networkx as nx

from carlier.run.nodes import TreeNode, children_of, count_under, describe, focus_of
from carlier.run.steps import Step
from carlier.solver.nodes import Node

if TYPE_CHECKING:
    Tree = nx.DiGraph[str]
else:
    Tree = nx.DiGraph

FOLD = "fold"
_DEEPEST = 120  # levels of the path to the current node that a summarised tree shows
_UNFINISHED_WEIGHT = 4  # a subtree that is still being searched is the more worth showing


def nodes_of(tree: Tree) -> dict[str, TreeNode]:
    return {name: attributes["shown"] for name, attributes in tree.nodes.items()}


def size_of(step: Step, top: Node | None = None) -> int:
    return 1 + count_under(step, top or step.walk.first)


def whole_tree(step: Step, *, top: Node | None = None, third: bool = False) -> Tree:
    return _Builder(step, third=third).grown(top or step.walk.first, None)


def worth_opening(step: Step, branchings: int, top: Node | None = None) -> frozenset[str]:
    """The nodes to show with their children: the largest subtrees, taken from the top down."""
    opened: set[str] = set()
    top = top or step.walk.first
    candidates = [(0, top.name, top)]
    while candidates and len(opened) < branchings:
        _, name, node = heappop(candidates)
        opened.add(name)
        for child in children_of(step, node):
            if weight := count_under(step, child.node):
                if not _finished(step, child.node):
                    weight *= _UNFINISHED_WEIGHT
                heappush(candidates, (-weight, child.node.name, child.node))
    return frozenset(opened)


def summarised_tree(
    step: Step,
    opened: Collection[str],
    *,
    top: Node | None = None,
    third: bool = False,
    too_few: int = 0,
) -> Tree:
    """Only these nodes show their children, and those with too few under them to be worth a
    summary. From the root, so does the path to the current one.
    """
    builder = _Builder(step, third=third, too_few=too_few)
    if top:
        return builder.grown(top, opened)
    path = builder.path
    opened = {*opened, *(node.name for node in path)}
    if len(path) <= _DEEPEST:
        return builder.grown(path[0], opened)
    above = path[-_DEEPEST // 2]
    hidden = count_under(step, path[0]) - count_under(step, above)
    builder.add_fold(hidden, levels=path.index(above))
    builder.add_under(above, FOLD, opened)
    return builder.tree


def folded_tree(step: Step, levels: int, *, third: bool = False) -> Tree:
    """The root, the last `levels` nodes of the path to the current one, and their children.

    Here `hidden` counts only the nodes that have been solved.
    """
    builder = _Builder(step, third=third, solved_only=True)
    path = builder.path
    opened = {node.name for node in path}
    if len(path) <= levels + 2:
        return builder.grown(path[0], opened)
    above = path[-levels - 1]
    builder.add_fold(builder.under(path[0]) - builder.under(above), levels=path.index(above))
    builder.add_under(above, FOLD, opened)
    return builder.tree


def _finished(step: Step, node: Node) -> bool:
    return step.passed(step.walk.census.finished_at(node), "close")


class _Builder:
    """Puts one view together. `opened` names the nodes whose children are shown; None is all."""

    def __init__(
        self, step: Step, *, third: bool, too_few: int = 0, solved_only: bool = False
    ) -> None:
        self.step, self.third, self.solved_only = step, third, solved_only
        self.too_few = too_few
        self.tree = Tree()
        self.path = list(focus_of(step).lineage())[::-1]
        self._on_path = set(self.path)
        best = step.best
        self._above_best = set(step.walk.records[best.iteration - 1].node.lineage() if best else ())

    def grown(self, top: Node, opened: Collection[str] | None) -> Tree:
        self._add(top, None, is_open=True)
        self.add_under(top, top.name, opened)
        return self.tree

    def add_fold(self, hidden: int, *, levels: int) -> None:
        root = self.path[0]
        self._add(root, None, is_open=True)
        self._put(TreeNode(FOLD, "fold", on_path=True, hidden=hidden, levels=levels), root.name)

    def add_under(self, top: Node, name: str, opened: Collection[str] | None) -> None:
        """All that is shown under a node, which has this name in the view."""
        waiting = [(top, name)]
        while waiting:
            node, name = waiting.pop()
            for child in (each.node for each in children_of(self.step, node)):
                if self.third and child.side == "B":
                    self._put(TreeNode(f"{child.born}.C", "third", f"{child.born}.child_b"), name)
                is_open = opened is None or child.name in opened or self._is_small(child)
                self._add(child, name, is_open=is_open)
                if is_open:
                    waiting.append((child, child.name))

    def under(self, node: Node) -> int:
        if self.solved_only:
            return self.step.walk.census.solved_under(node, self.step.iteration)
        return count_under(self.step, node)

    def _is_small(self, node: Node) -> bool:
        return self.too_few > 0 and self.under(node) <= self.too_few

    def _add(self, node: Node, parent: str | None, *, is_open: bool) -> None:
        shown = describe(self.step, node)
        if node in self._on_path:
            shown = shown._replace(on_path=True)
        if not is_open and (hidden := self.under(node)):
            shown = shown._replace(
                hidden=hidden,
                finished=_finished(self.step, node),
                hides_best=node in self._above_best and not shown.best,
            )
        self._put(shown, parent)

    def _put(self, shown: TreeNode, parent: str | None) -> None:
        self.tree.add_node(shown.name, shown=shown)
        if parent:
            self.tree.add_edge(parent, shown.name)

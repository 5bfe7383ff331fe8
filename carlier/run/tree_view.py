"""The solution tree as it is shown at a step: whole, with subtrees summarised, or folded.

Each view is a networkx tree of node names, with a TreeNode under the attribute "shown". Its
first node is its top. A node of the search is in the view, or counted in one node's `hidden`.
"""

from collections.abc import Set
from dataclasses import dataclass
from heapq import heappop, heappush
from typing import TypeAlias

import networkx as nx

from carlier.run.siblings import shown_children
from carlier.run.steps import Step
from carlier.run.tree_nodes import TreeNode, as_child, children_of, count_under, describe, focus_of
from carlier.solver.nodes import ROOT, Node

Tree: TypeAlias = "nx.DiGraph[str]"
FOLD = "fold"
_DEEPEST = 120  # levels of the path to the current node that a summarised tree shows
_UNFINISHED_WEIGHT = 4  # a subtree that is still being searched is the more worth showing


def nodes_of(tree: Tree) -> dict[str, TreeNode]:
    return {name: attributes["shown"] for name, attributes in tree.nodes.items()}


def size_of(step: Step, top: Node | None = None) -> int:
    return 1 + count_under(step, top or ROOT)


def whole_tree(
    step: Step, *, top: Node | None = None, third: bool = False, bundled: bool = False
) -> Tree:
    """With `bundled`, siblings that are too many to draw share a node."""
    return _Builder(step, third=third, bundled=bundled).grown(top or ROOT, None)


def fan(step: Step, parent: Node) -> Tree:
    """A node with every one of its children, and nothing below them."""
    builder = _Builder(step, third=False, bundled=False)
    builder.put(describe(step, as_child(step, parent)), None)
    for _, shown in shown_children(step, parent, bundled=False):
        builder.put(shown, parent.name)
    return builder.tree


def worth_opening(step: Step, branchings: int, top: Node | None = None) -> frozenset[str]:
    """The nodes to show with their children: the largest subtrees, taken from the top down."""
    opened: set[str] = set()
    top = top or ROOT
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
    step: Step, opened: Set[str], top: Node | None = None, *, third: bool = False, too_few: int = 0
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
    return step.passed(step.run.subtree_sizes.finished_at(node), "close")


@dataclass
class _Builder:
    """Puts one view together. `opened` names the nodes whose children are shown; None is all."""

    step: Step
    third: bool
    bundled: bool = True
    too_few: int = 0
    solved_only: bool = False

    def __post_init__(self) -> None:
        step = self.step
        self.tree: Tree = nx.DiGraph()
        # The same nodes are drawn all through an iteration, also while its calls return.
        self.path = list((step.record.node if step.working else focus_of(step)).lineage())[::-1]
        self._on_path = set(focus_of(step).lineage())
        self._above_best = set(step.best.node.lineage() if step.best else ())

    def grown(self, top: Node, opened: Set[str] | None) -> Tree:
        self._add(top, describe(self.step, as_child(self.step, top)), None, is_open=True)
        self.add_under(top, top.name, opened)
        return self.tree

    def add_fold(self, hidden: int, *, levels: int) -> None:
        self._add(ROOT, describe(self.step, None), None, is_open=True)
        self.put(TreeNode(FOLD, "fold", on_path=True, hidden=hidden, levels=levels), ROOT.name)

    def add_under(self, top: Node, name: str, opened: Set[str] | None) -> None:
        """All that is shown under a node, which has this name in the view."""
        waiting = [(top, name)]
        while waiting:
            node, name = waiting.pop()
            for child, shown in shown_children(self.step, node, bundled=self.bundled):
                if child is None:
                    self.put(shown, name)
                    continue
                if self.third and child.side == "B":
                    self.put(TreeNode(f"{child.born}.C", "third", f"{child.born}.child_b"), name)
                is_open = opened is None or shown.name in opened
                is_open = is_open or (self.too_few > 0 and self.under(child) <= self.too_few)
                self._add(child, shown, name, is_open=is_open)
                if is_open and child in self.step.run.solved_at:
                    waiting.append((child, shown.name))

    def under(self, node: Node) -> int:
        if self.solved_only:
            return self.step.run.subtree_sizes.solved_under(node, self.step.iteration)
        return count_under(self.step, node)

    def _add(self, node: Node, shown: TreeNode, parent: str | None, *, is_open: bool) -> None:
        if node in self._on_path:
            shown = shown._replace(on_path=True)
        if not is_open and (hidden := self.under(node)):
            shown = shown._replace(
                hidden=hidden,
                finished=_finished(self.step, node),
                hides_best=node in self._above_best and not shown.best,
            )
        self.put(shown, parent)

    def put(self, shown: TreeNode, parent: str | None) -> None:
        self.tree.add_node(shown.name, shown=shown)
        if parent:
            self.tree.add_edge(parent, shown.name)

"""How much lies under each node of a growing tree, at any iteration, without a walk through it."""

from array import array
from bisect import bisect_right
from typing import NamedTuple

from carlier.solver.nodes import Node
from carlier.solver.search import Turn


class _History(NamedTuple):
    iterations: "array[int]"  # those spent on a node and under it,
    sizes: "array[int]"  # and how many nodes were under it after each


class Census:
    def __init__(self) -> None:
        self._histories: dict[Node, _History] = {}  # of the nodes that branched
        self._unfinished: dict[Node, int] = {}  # how many of a node's children
        self._finished_at: dict[Node, int] = {}

    def count(self, turn: Turn) -> None:
        """Take in the next iteration."""
        number, node = turn.work.selected.iteration, turn.work.selected.node
        children = turn.work.children
        if children:
            self._histories[node] = _History(array("I"), array("I"))
        for each in node.lineage():
            if history := self._histories.get(each):
                before = history.sizes[-1] if history.sizes else 0
                history.sizes.append(before + len(children))
                history.iterations.append(number)
        if opened := [child for child in children if not child.a_priori]:
            self._unfinished[node] = len(opened)
        else:
            self._finish(node, number)
        for pruned in turn.pruned.nodes:
            self._finish(pruned, number)

    def solved_under(self, node: Node, iteration: int) -> int:
        """How many nodes under this one had been solved by the end of an iteration."""
        history = self._histories.get(node)
        return max(0, bisect_right(history.iterations, iteration) - 1) if history else 0

    def nodes_under(self, node: Node, iteration: int) -> int:
        history = self._histories.get(node)
        known = bisect_right(history.iterations, iteration) if history else 0
        return history.sizes[known - 1] if history and known else 0

    def finished_at(self, node: Node) -> int | None:
        """The iteration after which no node was open under this one, if it has come."""
        return self._finished_at.get(node)

    def _finish(self, node: Node, iteration: int) -> None:
        for each in node.lineage():
            self._finished_at[each] = iteration
            if each.parent:
                self._unfinished[each.parent] -= 1
                if self._unfinished[each.parent]:
                    return
                del self._unfinished[each.parent]

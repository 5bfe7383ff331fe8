"""Counts the nodes under each node of a growing tree, at any iteration."""

from array import array
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from carlier.run.records import Record
from carlier.solver.nodes import Node


class _History(NamedTuple):
    iterations: "array[int]"  # those spent on a node and under it,
    sizes: "array[int]"  # and how many nodes were under it after each


class SubtreeSizes:
    def __init__(self) -> None:
        self._histories: dict[Node, _History] = {}  # of the nodes that branched
        # A node's unfinished children, and one more for as long as it may form others.
        self._unfinished: Counter[Node | None] = Counter()
        self._finished_at: dict[Node, int] = {}
        self._iterations = 0

    def count(self, record: Record, fully_branched: Iterable[Node]) -> int:
        """Take in the next iteration, and the nodes that formed their last child in it.

        It returns how deep the iteration's node is, which is what keeping the count costs.
        """
        self._iterations += 1
        formed = Counter(child.node.parent for child in record.children)
        formed[record.node] += len(record.dominated)
        if formed[record.node]:
            self._histories[record.node] = _History(array("I"), array("I"))
        lineage, added = list(record.node.lineage()), 0
        for node in lineage:  # every parent is among them
            added += formed.get(node, 0)
            if history := self._histories.get(node):
                history.sizes.append(history.sizes[-1] + added if history.sizes else added)
                history.iterations.append(self._iterations)

        self._unfinished[record.node] += 1
        self._unfinished.update(c.node.parent for c in record.children if c.fate == "open")
        for parent in (*fully_branched, *(pruned.parent for pruned in record.pruned)):
            self._one_less(parent)
        return len(lineage)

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

    def _one_less(self, node: Node | None) -> None:
        while node:
            self._unfinished[node] -= 1
            if self._unfinished[node]:
                return
            del self._unfinished[node]
            self._finished_at[node] = self._iterations
            node = node.parent

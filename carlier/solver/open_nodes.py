"""The open nodes, and the three strategies for choosing among them."""

from collections import Counter
from collections.abc import Callable
from heapq import heapify, heappop, heappush

from carlier.solver.events import OpenNodes
from carlier.solver.nodes import Node

Priority = tuple[int, int, str | int]

# The node with the smallest priority goes next. No two nodes share one.
STRATEGIES: dict[str, Callable[[Node], Priority]] = {
    "textbook": lambda node: (node.bound, -node.born, node.side or node.job),
    "depth-first": lambda node: (-node.born, node.bound, node.side),
    "breadth-first": lambda node: (node.born, 0, node.side),
}
SHOWN = 4  # how many open nodes a report names


class OpenNodeQueue:
    def __init__(self, strategy: str) -> None:
        self._priority = STRATEGIES[strategy]
        self._heap: list[tuple[Priority, Node]] = []
        self._bounds: Counter[int] = Counter()

    def __len__(self) -> int:
        return len(self._heap)

    def add(self, node: Node) -> None:
        heappush(self._heap, (self._priority(node), node))
        self._bounds[node.bound] += 1

    def take(self) -> Node:
        return self._counted_out(heappop(self._heap)[1])

    def take_named(self, name: str) -> Node | None:
        """That node, out of its turn; or None if it is not open."""
        for entry in self._heap:
            if entry[1].name == name:
                self._heap.remove(entry)
                heapify(self._heap)
                return self._counted_out(entry[1])
        return None

    def _counted_out(self, node: Node) -> Node:
        self._bounds[node.bound] -= 1
        if not self._bounds[node.bound]:
            del self._bounds[node.bound]
        return node

    def prune(self, ub: int) -> tuple[Node, ...]:
        """Remove and return the nodes that cannot beat UB."""
        pruned = sorted(entry for entry in self._heap if entry[1].bound >= ub)
        self._heap = [entry for entry in self._heap if entry[1].bound < ub]
        heapify(self._heap)
        self._bounds = Counter(node.bound for _, node in self._heap)
        return tuple(node for _, node in pruned)

    def report(self) -> OpenNodes:
        # The k smallest entries of a heap lie in its first k levels.
        first = sorted(self._heap[: 2**SHOWN - 1])[:SHOWN]
        lowest = min(self._bounds, default=None)
        return OpenNodes(len(self), tuple(node for _, node in first), lowest)

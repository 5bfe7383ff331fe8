"""Nodes of the solution tree. A node keeps only what it changed, so a large tree stays small."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import Literal

from carlier.model import Data, Order

Field = Literal["r", "q"]
_NAMED_IN_FULL = 5  # jobs


@dataclass(frozen=True, slots=True)
class Change:
    """A raised head (the job goes after `others`) or tail (it goes before them)."""

    job: int
    field: Field
    old: int
    new: int
    others: tuple[int, ...] = ()


@dataclass(frozen=True, slots=True, eq=False)
class Node:
    born: int = 0  # the iteration that formed it; 0 for the root
    side: str = ""  # A or B, in Carlier's algorithm
    bound: int = 0  # the lower bound that it was formed with
    changes: tuple[Change, ...] = ()  # the branching decision comes first
    parent: "Node | None" = field(default=None, repr=False)
    job: int = 0  # in Baker and Su's method, the job that it puts after its parent's prefix

    @property
    def name(self) -> str:
        """1.B is child B of iteration 1. A prefix is (6,3), or if long 9.3: iteration 9, job 3."""
        if not self.born:
            return "root"
        if self.job and not any(islice(self.lineage(), _NAMED_IN_FULL + 1, _NAMED_IN_FULL + 2)):
            return f"({','.join(map(str, self.prefix))})"
        return f"{self.born}.{self.side or self.job}"

    @property
    def prefix(self) -> Order:
        """The start of the order that it has fixed."""
        return tuple(node.job for node in self.lineage() if node.job)[::-1]

    def lineage(self) -> Iterator["Node"]:
        """This node, its parent, and so on up to the root."""
        node: Node | None = self
        while node:
            yield node
            node = node.parent

    def data(self, root: Data) -> Data:
        return changed(root, (change for node in self.lineage() for change in node.changes))


ROOT = Node()


def changed(data: Data, changes: Iterable[Change]) -> Data:
    """Heads and tails only ever rise, so the order of the changes does not matter."""
    r, q = list(data.r), list(data.q)
    for change in changes:
        values = r if change.field == "r" else q
        if change.new > values[change.job - 1]:
            values[change.job - 1] = change.new
    return Data(tuple(r), data.p, tuple(q))


def differences(before: Data, after: Data) -> tuple[Change, ...]:
    columns: list[tuple[Field, tuple[int, ...], tuple[int, ...]]]
    columns = [("r", before.r, after.r), ("q", before.q, after.q)]
    return tuple(
        Change(j, name, old, new)
        for name, olds, news in columns
        if olds != news
        for j, old, new in zip(before.jobs, olds, news)
        if old != new
    )

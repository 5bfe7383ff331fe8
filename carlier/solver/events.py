"""What the search reports, in the order it happens. Each event carries its own numbers."""

from dataclasses import dataclass, field
from typing import Literal

from carlier.model import Data, Order, Piece, Schedule
from carlier.solver.branching import Trial
from carlier.solver.critical_path import Interference
from carlier.solver.edge_finding import Edge, Overload
from carlier.solver.nodes import Change, Node
from carlier.solver.prefix import relax

Outcome = Literal["branched", "no_c", "bound", "overload"]
ChildFate = Literal["open", "eliminated", "solved"]


class Event:
    """The base of every event."""

    __slots__ = ()


@dataclass(frozen=True, slots=True)
class NodeSelected(Event):
    iteration: int
    node: Node
    data: Data
    ub: int | None  # None stands for infinity


@dataclass(frozen=True, slots=True)
class EdgesFound(Event):
    target: int  # T = UB - 1
    edges: tuple[Edge, ...]
    overload: Overload | None
    data: Data


@dataclass(frozen=True, slots=True)
class Scheduled(Event):
    """S has run on the node's data."""

    schedule: Schedule

    @property
    def pieces(self) -> tuple[Piece, ...]:
        return self.schedule.pieces


@dataclass(frozen=True, slots=True)
class UpperBoundChecked(Event):
    ub: int
    improved: bool
    true_cmax: int  # of the same order on the root's data, where it can be shorter


@dataclass(frozen=True, slots=True)
class NodesPruned(Event):
    """Open nodes whose bound the new UB has reached."""

    nodes: tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class PathFound(Event):
    a: int
    b: int


@dataclass(frozen=True, slots=True)
class InterferenceSought(Event):
    found: Interference | None


@dataclass(frozen=True, slots=True)
class Relaxed(Event):
    """S* has run on the node's data."""

    lb: int
    pieces: tuple[Piece, ...]


class Branching(Event):
    """In either form of Carlier's algorithm, a child has been formed by one change."""

    __slots__ = ()
    node: Node
    a_priori: bool

    @property
    def fate(self) -> ChildFate:
        return "eliminated" if self.a_priori else "open"

    @property
    def change(self) -> Change:
        return self.node.changes[0]


@dataclass(frozen=True, slots=True)
class ChildFormed(Branching):
    node: Node
    h_with_c: int
    a_priori: bool


@dataclass(frozen=True, slots=True)
class TestsRun(Event):
    trials: tuple[Trial, ...]

    @property
    def changes(self) -> tuple[Change, ...]:
        return tuple(change for trial in self.trials for change in trial.changes)

    @property
    def raised(self) -> tuple[Change, ...]:
        """A test can hold for a job whose head or tail is high enough already."""
        return tuple(change for change in self.changes if change.new > change.old)


@dataclass(frozen=True, slots=True)
class ChildBounded(Branching):
    """In the labs' recursion: r_c or q_c has been raised, and S* has run on the changed data."""

    node: Node
    pieces: tuple[Piece, ...]
    a_priori: bool  # it is not called

    @property
    def parent(self) -> Node:
        assert self.node.parent
        return self.node.parent


@dataclass(frozen=True, slots=True)
class Restored(Event):
    """In the labs' recursion: this child is done with, and its change has been taken back."""

    node: Node

    @property
    def change(self) -> Change:
        """From the child's value back to the parent's."""
        made = self.node.changes[0]
        return Change(made.job, made.field, old=made.new, new=made.old)


@dataclass(frozen=True, slots=True)
class JobsDominated(Event):
    """In Baker and Su's method: after the prefix ends at t, job f could be done soonest, at e."""

    t: int
    f: int
    e: int
    jobs: Order  # the others that are not released before e


@dataclass(frozen=True, slots=True)
class PrefixBounded(Event):
    """In Baker and Su's method: S* has run on the jobs that follow this node's prefix."""

    node: Node
    bound: int
    ub: int | None  # what the bound was held against
    fate: ChildFate
    order: Order = ()  # if it is solved
    data: Data = field(default=Data((), (), ()), repr=False, compare=False)

    @property
    def pieces(self) -> tuple[Piece, ...]:
        """The schedule of S*. It is made again when asked for, since a node has n children."""
        return relax(self.data, self.node.prefix).rest


@dataclass(frozen=True, slots=True)
class OpenNodes:
    count: int
    first: tuple[Node, ...]  # the next few, in the strategy's order
    bound: int | None  # the smallest bound among them all


@dataclass(frozen=True, slots=True)
class NodeClosed(Event):
    outcome: Outcome
    open: OpenNodes


@dataclass(frozen=True, slots=True)
class Result(Event):
    """The best order found, its Cmax on the original data, and what is proved about it."""

    order: Order
    cmax: int
    optimal: bool
    lower_bound: int
    iterations: int


ChildEvent = Branching | PrefixBounded

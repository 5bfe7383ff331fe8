"""What a method gives for one node: an iteration's events, and what the search needs of them."""

from dataclasses import dataclass
from typing import NamedTuple

from carlier.model import Data, Order, schedule_of
from carlier.solver.critical import Interference, critical_path, interference
from carlier.solver.events import (
    ChildFormed,
    EdgesFound,
    Event,
    InterferenceSought,
    NodeSelected,
    Outcome,
    PathFound,
    Relaxed,
    Scheduled,
    TestsRun,
    UpperBoundChecked,
)
from carlier.solver.nodes import Node
from carlier.solver.schrage import schrage


class Better(NamedTuple):
    """An order that lowered UB, and the event that reported it."""

    event: Event
    ub: int
    order: Order


@dataclass(slots=True)
class Iteration:
    """The textbook's events, by name. Those that an iteration did not reach stay empty.

    The other methods add events of their own, in subclasses.
    """

    selected: NodeSelected
    tightened: EdgesFound | None = None
    scheduled: Scheduled | None = None
    checked: UpperBoundChecked | None = None
    path: PathFound | None = None
    sought: InterferenceSought | None = None
    relaxed: Relaxed | None = None
    children: tuple[ChildFormed, ...] = ()
    tests: TestsRun | None = None

    def events(self) -> list[Event]:
        """In the order in which they happen."""
        reached = (
            self.selected,
            self.tightened,
            self.scheduled,
            self.checked,
            self.path,
            self.sought,
            self.relaxed,
            *self.children,
            self.tests,
        )
        return [event for event in reached if event]

    @property
    def data(self) -> Data:
        """The data that S, S* and the tests ran on."""
        return (self.tightened or self.selected).data

    @property
    def found(self) -> Interference | None:
        return self.sought.found if self.sought else None

    @property
    def improvements(self) -> list[Better]:
        if self.scheduled and self.checked and self.checked.improved:
            return [Better(self.checked, self.checked.ub, self.scheduled.schedule.order)]
        return []

    @property
    def opened(self) -> list[Node]:
        """The nodes that now wait for an iteration of their own."""
        return [child.node for child in self.children if not child.a_priori]

    @property
    def exhausted(self) -> list[Node]:
        """The nodes that have now formed all the children that they ever will."""
        return [self.selected.node]

    @property
    def unformed_bound(self) -> int | None:
        """A lower bound for the children that earlier nodes have yet to form, if there are any."""
        return None

    @property
    def outcome(self) -> Outcome:
        if self.children:
            return "branched"
        if self.relaxed:
            return "bound"
        return "no_c" if self.scheduled else "overload"


def run_schrage(work: Iteration, root: Data) -> tuple[int, Interference | None]:
    """S, UB, the critical path, c and K: how both forms of Carlier's algorithm begin a node.

    It fills in those events, and returns the new UB and what it found.
    """
    schedule, ub = schrage(work.data), work.selected.ub
    work.scheduled = Scheduled(schedule)
    improved = ub is None or schedule.cmax < ub
    ub = schedule.cmax if ub is None else min(ub, schedule.cmax)
    work.checked = UpperBoundChecked(ub, improved, schedule_of(root, schedule.order).cmax)

    work.path = PathFound(*critical_path(schedule))
    work.sought = InterferenceSought(interference(schedule, work.path.a, work.path.b))
    return ub, work.found

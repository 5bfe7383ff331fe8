"""The events of one iteration, and what can be read from them whatever the method.

Each event is taught as a step, and a phase is that step's name within its iteration. Where an
iteration has several of a kind, a number tells them apart: `job-3` tries job 3 next, and
`restore_r-2` is back in call 2.
"""

import sys
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeVar

from carlier.model import Data, Order, Schedule
from carlier.solver import events as ev
from carlier.solver.critical_path import Interference
from carlier.solver.nodes import ROOT, Node

AnyEvent = TypeVar("AnyEvent")
_PHASES: dict[type, str] = {
    ev.NodeSelected: "choose",
    ev.EdgesFound: "edges",
    ev.Scheduled: "schrage",
    ev.UpperBoundChecked: "ub",
    ev.PathFound: "path",
    ev.InterferenceSought: "interference",
    ev.Relaxed: "relax",
    ev.TestsRun: "tests",
    ev.JobsDominated: "dominance",
}


class Improvement(NamedTuple):
    """An order that lowered UB."""

    iteration: int
    phase: str
    ub: int
    order: Order
    node: Node  # that gave the order


class Iteration:
    """`iteration[PathFound]` is its event of that type, and `get` allows for there being none."""

    def __init__(self, number: int, events: Iterable[ev.Event]) -> None:
        self.number, self.events = number, tuple(events)
        self._by_type: dict[type, Any] = {type(event): event for event in self.events}
        # The search fills these in once it has dealt with the iteration's children.
        self.pruned: tuple[Node, ...] = ()
        self.open = ev.OpenNodes(0, (), None)

    def __getitem__(self, kind: type[AnyEvent]) -> AnyEvent:
        event: AnyEvent = self._by_type[kind]
        return event

    def __iter__(self) -> Iterator[ev.Event]:
        return iter(self.events)

    def get(self, kind: type[AnyEvent]) -> AnyEvent | None:
        return self._by_type.get(kind)

    def all(self, kind: type[AnyEvent]) -> list[AnyEvent]:
        return [event for event in self.events if isinstance(event, kind)]

    @property
    def node(self) -> Node:
        return self[ev.NodeSelected].node if self.number else ROOT

    @property
    def data(self) -> Data:
        """The data that S, S* and the tests ran on."""
        return (self.get(ev.EdgesFound) or self[ev.NodeSelected]).data

    @property
    def schedule(self) -> Schedule:
        return self[ev.Scheduled].schedule

    @property
    def found(self) -> Interference | None:
        """Job c and the set K, if there are any."""
        sought = self.get(ev.InterferenceSought)
        return sought.found if sought else None

    @property
    def children(self) -> list[ev.ChildEvent]:
        """The nodes that were formed in it, whoever their parent is."""
        return [e for e in self.events if isinstance(e, ev.ChildEvent) and e.node.parent]

    @property
    def improvements(self) -> list[Improvement]:
        if checked := self.get(ev.UpperBoundChecked):
            better = Improvement(self.number, "ub", checked.ub, self.schedule.order, self.node)
            return [better] if checked.improved else []
        return [
            Improvement(self.number, self.phase_of(each), each.bound, each.order, each.node)
            for each in self.all(ev.PrefixBounded)
            if each.fate == "solved"
        ]

    @property
    def root_bound(self) -> int | None:
        """In iteration 0, if the method bounds the root before it takes it up."""
        bounded = self.get(ev.PrefixBounded)
        return bounded.bound if bounded and not self.number else None

    @property
    def outcome(self) -> ev.Outcome:
        last = self.events[-1]
        if isinstance(last, ev.EdgesFound):
            return "overload"
        if isinstance(last, ev.Relaxed):
            return "bound"
        return "no_c" if self.get(ev.InterferenceSought) and not self.found else "branched"

    def phase_of(self, event: ev.Event) -> str:
        match event:
            case ev.PrefixBounded(node=node):
                return sys.intern(f"job-{node.job}") if node.job else "root"
            case ev.Branching(node=node):
                kind = f"child_{node.side.lower()}"
            case ev.Restored(node=node):
                kind = f"restore_{event.change.field}"
            case _:
                return _PHASES[type(event)]
        return sys.intern(kind if node.born == self.number else f"{kind}-{node.born}")


@dataclass(frozen=True)
class Method:
    """What the search needs to know of a branch-and-bound method. options.py lists them."""

    # One iteration, from the root's data, its number, its node, UB, and the method's own switches
    # by name. The same arguments always give the same events.
    iterate: Callable[..., Iterator[ev.Event]]
    switches: tuple[str, ...] = ()
    other_options: tuple[str, ...] = ()  # that mean something to it; `third` is for figures
    start: Callable[[Data], Iterable[ev.Event]] = lambda root: ()  # before iteration 1
    # For a method that forms a node's children one at a time: the nodes that formed their last
    # child in an iteration, and a lower bound for the children that are still to be formed.
    fully_branched: Callable[[Iteration], list[Node]] = lambda iteration: [iteration.node]
    unformed_bound: Callable[[Data, Iteration], int | None] = lambda root, iteration: None

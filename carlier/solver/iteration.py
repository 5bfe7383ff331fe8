"""One iteration of algorithm C: everything that follows from a node and the current UB."""

from dataclasses import dataclass, replace

from carlier.model import Data, Order, Piece, one_of, schedule_of
from carlier.solver.branching import after_K, before_K, elimination_tests, h_with_c
from carlier.solver.critical import Interference, critical_path, interference
from carlier.solver.edge_finding import Edge, tighten
from carlier.solver.events import (
    ChildFormed,
    EdgesFound,
    InterferenceSought,
    NodeSelected,
    Outcome,
    PathFound,
    Relaxed,
    Scheduled,
    TestsRun,
    UpperBoundChecked,
)
from carlier.solver.frontier import STRATEGIES
from carlier.solver.nodes import Change, Node, differences
from carlier.solver.schrage import preemptive, schrage


@dataclass(frozen=True)
class Options:
    """The defaults are the textbook's algorithm."""

    strategy: str = "textbook"
    elimination: bool = True
    edge_finding: bool = False
    mirror: bool = False

    def __post_init__(self) -> None:
        one_of("strategy", self.strategy, STRATEGIES)


TEXTBOOK = Options()


@dataclass(slots=True)
class Iteration:
    """The events of one iteration, by name. Those it did not reach stay empty."""

    selected: NodeSelected
    tightened: EdgesFound | None = None
    scheduled: Scheduled | None = None
    checked: UpperBoundChecked | None = None
    path: PathFound | None = None
    sought: InterferenceSought | None = None
    relaxed: Relaxed | None = None
    children: tuple[ChildFormed, ...] = ()
    tests: TestsRun | None = None

    @property
    def data(self) -> Data:
        """The data that S, S* and the tests ran on."""
        return (self.tightened or self.selected).data

    @property
    def found(self) -> Interference | None:
        return self.sought.found if self.sought else None

    @property
    def better_order(self) -> Order | None:
        """The order that S found, if it lowered UB."""
        improved = self.checked and self.checked.improved
        return self.scheduled.schedule.order if self.scheduled and improved else None

    @property
    def outcome(self) -> Outcome:
        if self.children:
            return "branched"
        return "bound" if self.relaxed else "no_c" if self.scheduled else "overload"


def iterate(root: Data, options: Options, number: int, node: Node, ub: int | None) -> Iteration:
    """Work on one node. The same arguments always give the same events."""
    work = Iteration(NodeSelected(number, node, node.data(root), ub))
    if options.edge_finding and ub is not None:
        edges: list[Edge] = []
        tight, overload = tighten(work.data, ub - 1, edges)
        work.tightened = EdgesFound(ub - 1, tuple(edges), overload, tight)
        if overload:
            return work
    data = work.data

    schedule = schrage(data)
    work.scheduled = Scheduled(schedule)
    improved = ub is None or schedule.cmax < ub
    ub = schedule.cmax if ub is None else min(ub, schedule.cmax)
    work.checked = UpperBoundChecked(ub, improved, schedule_of(root, schedule.order).cmax)

    work.path = PathFound(*critical_path(schedule))
    found = interference(schedule, work.path.a, work.path.b)
    work.sought = InterferenceSought(found)
    if found is None:
        return work

    pieces: list[Piece] = []
    lb = preemptive(data, pieces)
    work.relaxed = Relaxed(lb, tuple(pieces))
    if lb >= ub:
        return work

    for change in (before_K(data, found.c, found), after_K(data, found.c, found)):
        h = h_with_c(data, found, change)
        child = Node(
            number, "A" if change.field == "q" else "B", max(lb, found.h, h), (change,), node
        )
        work.children += (ChildFormed(child, h, a_priori=child.bound >= ub),)

    inherited = differences(work.selected.data, data)
    if options.elimination and not all(child.a_priori for child in work.children):
        work.tests = TestsRun(elimination_tests(data, found, ub))
        inherited += work.tests.raised
    work.children = tuple(_inherit(child, inherited) for child in work.children)
    return work


def _inherit(child: ChildFormed, changes: tuple[Change, ...]) -> ChildFormed:
    if child.a_priori or not changes:
        return child
    return replace(child, node=replace(child.node, changes=(child.change, *changes)))

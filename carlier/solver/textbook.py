"""Carlier's algorithm as the textbook has it (algorithm C), one iteration at a time."""

from collections.abc import Generator, Iterator

from carlier.model import Data, Piece, schedule_of
from carlier.solver import events
from carlier.solver.branching import after_K, before_K, elimination_tests, h_with_c
from carlier.solver.critical_path import Interference, critical_path, interference
from carlier.solver.edge_finding import Edge, tighten
from carlier.solver.events import Event
from carlier.solver.iteration import Method
from carlier.solver.nodes import Node, differences
from carlier.solver.schrage import preemptive, schrage


def iterate(
    root: Data, number: int, node: Node, ub: int | None, *, elimination: bool, edge_finding: bool
) -> Iterator[Event]:
    data = own_data = node.data(root)
    yield events.NodeSelected(number, node, data, ub)

    if edge_finding and ub is not None:
        edges: list[Edge] = []
        data, overload = tighten(data, ub - 1, edges)
        yield events.EdgesFound(ub - 1, tuple(edges), overload, data)
        if overload:
            return

    ub, found = yield from find_c_and_K(root, data, ub)
    if found is None:
        return

    pieces: list[Piece] = []
    lb = preemptive(data, pieces)
    yield events.Relaxed(lb, tuple(pieces))
    if lb >= ub:
        return

    changes = {"A": before_K(data, found.c, found), "B": after_K(data, found.c, found)}
    h = {side: h_with_c(data, found, change) for side, change in changes.items()}
    bounds = {side: max(lb, found.h, h[side]) for side in changes}

    # The tests are told after the children, but an open child is made with what they deduce.
    inherited, tests = differences(own_data, data), None
    if elimination and min(bounds.values()) < ub:
        tests = events.TestsRun(elimination_tests(data, found, ub))
        inherited += tests.raised

    for side, change in changes.items():
        a_priori = bounds[side] >= ub
        own = (change,) if a_priori else (change, *inherited)
        yield events.ChildFormed(Node(number, side, bounds[side], own, node), h[side], a_priori)
    if tests:
        yield tests


def find_c_and_K(
    root: Data, data: Data, ub: int | None
) -> Generator[Event, None, tuple[int, Interference | None]]:
    """Run S, update UB, and find the critical path, c and K. It returns UB, and c and K."""
    schedule = schrage(data)
    yield events.Scheduled(schedule)

    improved = ub is None or schedule.cmax < ub
    ub = schedule.cmax if ub is None else min(ub, schedule.cmax)
    yield events.UpperBoundChecked(ub, improved, schedule_of(root, schedule.order).cmax)

    a, b = critical_path(schedule)
    yield events.PathFound(a, b)

    found = interference(schedule, a, b)
    yield events.InterferenceSought(found)
    return ub, found


METHOD = Method(
    iterate, switches=("elimination", "edge_finding"), other_options=("strategy", "third", "picks")
)

"""The fast exact solver, for when only the answer matters.

The look-ahead heuristic, aimed at the preemptive bound, settles most instances at once. The rest
get Carlier's branching with edge finding, and with every order measured on the original data.
If that takes long, the mirror problem is searched turn about with it, sharing the best order;
and so is the search of left_to_right.py, which settles instances that are packing problems.
"""

import math
import time
from contextlib import suppress
from dataclasses import dataclass
from heapq import heappop, heappush
from numbers import Real

from carlier.model import Data, Order, Progress, Schedule, schedule_of, unreported
from carlier.model.errors import CarlierError, of_type
from carlier.solver.branching import after_K, before_K, elimination_tests, h_with_c
from carlier.solver.critical_path import critical_path, interference
from carlier.solver.edge_finding import tighten
from carlier.solver.events import Result, TestsRun
from carlier.solver.left_to_right import MOST_JOBS, LeftToRight
from carlier.solver.lookahead import aim
from carlier.solver.nodes import Node, differences
from carlier.solver.open_nodes import STRATEGIES, Priority
from carlier.solver.schrage import preemptive, schrage

TIME_LIMIT = 60.0
_FOR_EVER = 1e12  # seconds; a larger whole number might not fit a float
_MIRROR_AFTER = 20  # nodes
_PACKING_AFTER = 3  # nodes; then left_to_right.py gets longer and longer turns,
_TURN_GROWS, _LONGEST_TURN = 15, 300  # in nodes of its own
_EDGE_FINDING_UP_TO = 1500  # jobs; it takes quadratic time, and larger instances seldom need it
_PRIORITY = STRATEGIES["textbook"]


def solve(instance: Data, *, time_limit: float | None = TIME_LIMIT) -> Result:
    """An optimal order. At the time limit, or on Ctrl-C, the best so far and a lower bound.

    >>> result = solve(Data(r=(0, 1), p=(4, 2), q=(3, 9)))
    >>> result.order, result.cmax, result.optimal
    ((2, 1), 12, True)
    """
    return solve_within(instance, math.inf if time_limit is None else time_limit)[0]


def solve_within(
    instance: Data, seconds: float, progress: Progress = unreported
) -> tuple[Result, bool]:
    """The result, and whether Ctrl-C cut the search short. Progress is measured in time."""
    of_type("instance", instance, Data, "instance")
    of_type("time_limit", seconds, Real, "number")
    if not seconds >= 0:
        raise CarlierError("error.time_limit", value=seconds)
    deadline = time.monotonic() + min(seconds, _FOR_EVER)
    best = _Best(schrage(instance), deadline)
    lb = preemptive(instance)
    count = 0
    interrupted = True
    with suppress(KeyboardInterrupt):
        forwards = _Side(instance, mirrored=False, best=best, lb=lb)
        backwards = _Side(instance, mirrored=True, best=best, lb=lb)
        packing = _Packing(best)
        for side in (forwards, backwards):
            if lb < best.schedule.cmax:
                side.offer(aim(side.root, lb, deadline))
        while lb < best.schedule.cmax and time.monotonic() < deadline:
            count += 1
            progress(1 - (deadline - time.monotonic()) / min(seconds, _FOR_EVER))
            side = backwards if count > _MIRROR_AFTER and count % 2 == 1 else forwards
            lb = max(lb, side.advance(count))
            if count >= _PACKING_AFTER and instance.n <= MOST_JOBS:
                lb = packing.advance(lb, min(_TURN_GROWS * count, _LONGEST_TURN))
        interrupted = False
    order, cmax = best.schedule.order, best.schedule.cmax
    return Result(order, cmax, lb >= cmax, min(lb, cmax), count), interrupted


@dataclass
class _Best:
    schedule: Schedule  # on the original data
    deadline: float


class _Packing:
    """Asks left_to_right.py, in turn, whether LB can be reached, and whether UB can be beaten."""

    def __init__(self, best: _Best) -> None:
        self.best = best
        self.searches: dict[int, LeftToRight] = {}  # by the Cmax that each aims at

    def advance(self, lb: int, nodes: int) -> int:
        """Work a little, and return the lower bound."""
        data, ub = self.best.schedule.data, self.best.schedule.cmax
        targets = sorted({lb, (lb + ub - 1) // 2, ub - 1}) if lb < ub else []
        self.searches = {T: self.searches.get(T) or LeftToRight(data, T) for T in targets}
        for search in self.searches.values():
            search.advance(nodes if targets[0] == search.T else nodes // 4)
            if search.order:
                self.best.schedule = schedule_of(data, search.order)
                break
            if search.is_impossible:
                lb = search.T + 1
        return lb


class _Side:
    """A best-first search of the instance, or of its mirror."""

    def __init__(self, instance: Data, mirrored: bool, best: _Best, lb: int) -> None:
        self.root = instance.mirror() if mirrored else instance
        self.mirrored, self.best = mirrored, best
        root = Node(bound=lb)
        self.open: list[tuple[Priority, Node]] = [(_PRIORITY(root), root)]

    @property
    def ub(self) -> int:
        return self.best.schedule.cmax

    def offer(self, order: Order | None) -> None:
        if order:
            schedule = schedule_of(self.best.schedule.data, order[::-1] if self.mirrored else order)
            if schedule.cmax < self.ub:
                self.best.schedule = schedule

    def advance(self, number: int) -> int:
        """Work on the next node, and return the lower bound that this side has now proved."""
        for child in self._children(heappop(self.open)[1], number):
            heappush(self.open, (_PRIORITY(child), child))
        return min(self.open[0][1].bound, self.ub) if self.open else self.ub

    def _children(self, node: Node, number: int) -> list[Node]:
        data = given = node.data(self.root)
        if data.n <= _EDGE_FINDING_UP_TO:
            data, overload = tighten(data, self.ub - 1)
            if overload:
                return []
        lb = max(node.bound, preemptive(data))
        if lb >= self.ub:
            return []
        schedule = schrage(data)
        self.offer(schedule.order)
        found = interference(schedule, *critical_path(schedule))
        if found is None:
            return []
        self.offer(aim(data, lb, self.best.deadline))
        tests = TestsRun(elimination_tests(data, found, self.ub))
        inherited = differences(given, data) + tests.raised
        a, b = before_K(data, found.c, found), after_K(data, found.c, found)
        children = [
            Node(number, "A", max(lb, h_with_c(data, found, a)), (a, *inherited), node),
            Node(number, "B", max(lb, h_with_c(data, found, b)), (b, *inherited), node),
        ]
        return [child for child in children if child.bound < self.ub]

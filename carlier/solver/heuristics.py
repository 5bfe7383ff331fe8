"""The heuristics that the textbook compares: S, NS, P and HS. Each gives a schedule."""

from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction

from carlier.model import Data, Order, Schedule, schedule_of
from carlier.solver.critical_path import critical_path, interference
from carlier.solver.nodes import Change, changed
from carlier.solver.schrage import schrage


def nowicki_smutnicki(data: Data) -> Schedule:
    """S, or else c between the jobs with r <= q and the rest, whichever is better."""
    first = schrage(data)
    found = interference(first, *critical_path(first))
    if found is None:
        return first
    others = [(j, data.job(j)) for j in data.jobs if j != found.c]
    early = sorted((job.r, j) for j, job in others if job.r <= job.q)
    late = sorted((-job.q, j) for j, job in others if job.r > job.q)
    return _best(data, [first.order, (*(j for _, j in early), found.c, *(j for _, j in late))])


def potts(data: Data) -> Schedule:
    """Up to n runs of S, each delaying the last run's c to the release of the job at b."""
    return _best(data, _potts_orders(data))


def hall_shmoys(data: Data) -> Schedule:
    """P in both directions, and with either order forced on two long jobs."""
    third = sum(data.p) / Fraction(3)
    long = [j for j in data.jobs if data.p[j - 1] > third]
    forced: list[tuple[int, int] | None] = [None]
    if len(long) == 2:
        forced += [(long[0], long[1]), (long[1], long[0])]
    orders: list[Order] = []
    for pair in forced:
        orders.append(_best(data, _potts_orders(data, pair)).order)
        backwards = _potts_orders(data.mirror(), pair and (pair[1], pair[0]))
        orders.append(_best(data, (order[::-1] for order in backwards)).order)
    return _best(data, orders)


HEURISTICS: dict[str, Callable[[Data], Schedule]] = {
    "S": schrage,
    "NS": nowicki_smutnicki,
    "P": potts,
    "HS": hall_shmoys,
}
WORST_CASE = {"S": Fraction(2), "NS": Fraction(3, 2), "P": Fraction(3, 2), "HS": Fraction(4, 3)}


def _potts_orders(data: Data, forced: tuple[int, int] | None = None) -> Iterator[Order]:
    for _ in data.jobs:
        if forced:
            data = _in_order(data, *forced)
        schedule = schrage(data)
        yield schedule.order
        found = interference(schedule, *critical_path(schedule))
        if found is None:
            return
        delay = Change(found.c, "r", data.job(found.c).r, data.job(found.K[-1]).r)
        data = changed(data, [delay])


def _in_order(data: Data, u: int, v: int) -> Data:
    first, second = data.job(u), data.job(v)
    head = Change(v, "r", second.r, first.r + first.p)
    tail = Change(u, "q", first.q, second.q + second.p)
    return changed(data, [head, tail])


def _best(data: Data, orders: Iterable[Order]) -> Schedule:
    return min((schedule_of(data, order) for order in orders), key=lambda each: each.cmax)

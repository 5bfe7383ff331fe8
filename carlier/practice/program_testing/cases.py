"""Small instances that are aimed at where programs go wrong.

Nearly every random instance is solved at the root, and so tests no branching at all. Each aim
therefore has an instance of its own, which is changed a number at a time for as long as that
makes it no less telling. How telling it is, the labs' recursion shows.
"""

import random
from collections.abc import Callable, Iterator
from itertools import count, cycle
from typing import NamedTuple

from carlier.model import Data, Schedule
from carlier.model.instance import Job
from carlier.solver.branching import after_K, before_K
from carlier.solver.critical_path import Interference, critical_path, interference
from carlier.solver.nodes import Change, changed
from carlier.solver.schrage import preemptive, schrage

# It shows how a program answers. S solves it; no value in it is as small as a job's number, and
# an order is longer than a row such as r p q or a b c.
FIRST = Data(r=(10, 0, 31, 58, 40), p=(12, 14, 11, 10, 13), q=(55, 60, 43, 16, 28))
_SIZES = {2: 1, 10: 2, 28: 3, 64: 4, 136: 5, 220: 6, 280: 7, 500: 8, 800: 10}  # up to which case
_LARGEST = 12
_TRIES = 10  # changes between one case of an aim and its next
_MOST_CALLS = 14


class Call(NamedTuple):
    path: tuple[Change, ...]  # the heads and tails that its callers have raised
    bound: int
    schedule: Schedule
    found: Interference | None


class Recursion(NamedTuple):
    """What the recursion does with an instance."""

    data: Data
    calls: list[Call]
    best: int  # how many calls came before the one that found the optimum

    @property
    def path(self) -> tuple[Change, ...]:
        return self.calls[self.best].path


def _c_in_first_place(run: Recursion) -> int:
    root = run.calls[0]
    if not root.found:
        return 0
    return 1 + min(1, run.best) + int(root.schedule.order[0] == root.found.c)


def _backtrack(run: Recursion) -> int:
    """The optimum is under a child A, which is reached only after B's subtree has been searched."""
    wasted = min(2, run.best - len(run.path))
    return min(1, run.best) + int(any(change.field == "q" for change in run.path)) + wasted


def _mixed_path(run: Recursion) -> int:
    """Both r and q have to be raised, and for different jobs."""
    changes = {(change.field, change.job) for change in run.path}
    return len({field for field, _ in changes}) + min(3, len(changes)) + _backtrack(run)


def _goes_on_after_the_best(run: Recursion) -> int:
    return min(1, run.best) + min(2, len(run.calls) - 1 - run.best)


def _bound_falls_short(run: Recursion) -> int:
    """The search has to prove that S* promised too much."""
    ub = run.calls[run.best].schedule.cmax
    return min(3, sum(call.bound < ub for call in run.calls[1:])) + min(1, run.best)


def _twins_are_branched_on(run: Recursion) -> int:
    jobs = [run.data.job(j) for j in run.data.jobs]
    twins = [change for change in run.path if jobs.count(jobs[change.job - 1]) > 1]
    return min(1, run.best) + min(2, len(twins))


class CaseKind(NamedTuple):
    score: Callable[[Recursion], int] | None  # None takes the instances as they come
    longest: int = 9  # p is up to this; r and q grow with it and with the number of jobs
    zeros: float = 0.1  # the share of heads and tails
    twins: float = 0  # the share of changes that make one job equal to another


AIMS = (
    CaseKind(None, longest=2, zeros=0.3, twins=0.2),  # ties everywhere
    CaseKind(_c_in_first_place),
    CaseKind(_backtrack),
    CaseKind(None, longest=20, zeros=0),
    CaseKind(_twins_are_branched_on, longest=4, twins=0.35),
    CaseKind(_bound_falls_short, longest=6),
    CaseKind(_mixed_path, longest=7),
    CaseKind(_goes_on_after_the_best),
    CaseKind(lambda run: run.best, longest=6, zeros=0.2),  # a deep search
)


def cases(seed: int) -> Iterator[Data]:
    """Without end, the small ones first. Every p is at least 1."""
    chance = random.Random(seed)
    held: dict[CaseKind, list[Job]] = {aim: [] for aim in AIMS}
    yield FIRST
    for number, aim in zip(count(1), cycle(AIMS)):
        n = next((size for last, size in _SIZES.items() if number <= last), _LARGEST)
        kept = held[aim] if aim.score else []
        jobs = kept + [_job(aim, n, chance) for _ in range(n - len(kept))]
        held[aim] = _improved(jobs, aim, chance)
        yield data_of(chance.sample(held[aim], n))


def data_of(jobs: list[Job]) -> Data:
    return Data(*zip(*jobs))


def _job(aim: CaseKind, n: int, chance: random.Random) -> Job:
    spread = aim.longest * n // 2 + 1
    r, q = (0 if chance.random() < aim.zeros else chance.randint(1, spread) for _ in "rq")
    return Job(r, chance.randint(1, aim.longest), q)


def _changed(jobs: list[Job], aim: CaseKind, chance: random.Random) -> list[Job]:
    k, field = chance.randrange(len(jobs)), chance.choice(Job._fields)
    if chance.random() < aim.twins:
        job = chance.choice(jobs)
    else:
        job = jobs[k]._replace(**{field: getattr(_job(aim, len(jobs), chance), field)})
    return [*jobs[:k], job, *jobs[k + 1 :]]


def _improved(jobs: list[Job], aim: CaseKind, chance: random.Random) -> list[Job]:
    if aim.score is None:
        return _changed(jobs, aim, chance)
    score = aim.score(_run(data_of(jobs)))
    for _ in range(_TRIES):
        tried = _changed(_changed(jobs, aim, chance), aim, chance)
        if (its_score := aim.score(_run(data_of(tried)))) >= score:
            jobs, score = tried, its_score
    return jobs


def _run(data: Data) -> Recursion:
    """The method of solver/lab.py without its events, which would take most of the time."""
    calls: list[Call] = []

    def call(data: Data, path: tuple[Change, ...], bound: int) -> None:
        schedule = schrage(data)
        found = interference(schedule, *critical_path(schedule))
        calls.append(Call(path, bound, schedule, found))
        if found is None:
            return
        for change in (after_K(data, found.c, found), before_K(data, found.c, found)):
            child = changed(data, [change])
            bound = preemptive(child)
            if len(calls) < _MOST_CALLS and all(bound < each.schedule.cmax for each in calls):
                call(child, (*path, change), bound)

    call(data, (), 0)
    values = [each.schedule.cmax for each in calls]
    return Recursion(data, calls, best=values.index(min(values)))

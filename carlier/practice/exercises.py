"""Small instances made to order, for solving by hand.

A random instance is changed a number or two at a time, keeping each change that leaves it no
further from the request. The effort is counted, not timed, so a seed gives one result anywhere.
"""

import random
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from itertools import islice

from carlier.instances.generators import MAX_SEED
from carlier.messages import say
from carlier.model import CarlierError, Data, Instance, one_of, within
from carlier.practice.questions import require_by_hand
from carlier.solver.critical import all_critical_paths
from carlier.solver.events import ChildBounded, ChildFormed
from carlier.solver.options import Options
from carlier.solver.search import Turn, turns

FEATURES = ("a-priori", "test", "backtrack")
MOST_JOBS, MOST_ITERATIONS, MOST_VARIANTS = 12, 10, 100
_EFFORT = 1_200_000  # spent on one variant before giving up; about five seconds
_PATIENCE = 5000  # changes tried on one instance before starting afresh
_LONGEST_JOB = 9


@dataclass(frozen=True)
class Request:
    jobs: int
    iterations: int
    count: int = 1
    seed: int = 1
    features: tuple[str, ...] = ()
    method: str = "textbook"

    def __post_init__(self) -> None:
        within("jobs", self.jobs, 1, MOST_JOBS)
        within("iterations", self.iterations, 1, MOST_ITERATIONS)
        within("count", self.count, 1, MOST_VARIANTS)
        within("seed", self.seed, 0, MAX_SEED)
        for feature in self.features:
            one_of("feature", feature, FEATURES)
        options = Options(method=self.method)
        require_by_hand(self.method)
        if "test" in self.features:
            options.require("elimination")

    def under(self, method: str) -> "Request":
        """The same for another method, as far as that can show these features."""
        features = tuple(each for each in self.features if each in features_under(method))
        return replace(self, features=features, method=method)


def features_under(method: str) -> tuple[str, ...]:
    has_tests = Options(method=method).takes("elimination")
    return tuple(feature for feature in FEATURES if feature != "test" or has_tests)


LEVELS = {
    "easy": Request(4, 2),
    "medium": Request(6, 2, features=("a-priori", "test")),
    "hard": Request(7, 4, features=("backtrack",)),
}

# What a run must show to exercise a concept. Any run of two iterations exercises the others.
_NEEDED_FOR = {
    "tests": "test",
    "closing": "a-priori",
    "bounds": "a-priori",
    "choice": "backtrack",
    "restore": "backtrack",
}


def request_for(concepts: Collection[str], seed: int) -> Request:
    features = {_NEEDED_FOR[concept] for concept in concepts if concept in _NEEDED_FOR}
    iterations = 3 if "backtrack" in features else 2
    return Request(jobs=6, iterations=iterations, seed=seed, features=tuple(sorted(features)))


def variants(request: Request) -> Iterator[Instance]:
    chance = random.Random(request.seed)
    used: set[tuple[object, ...]] = set()
    for number in range(1, request.count + 1):
        data = _search(request, chance, used)
        used.add(_jobs(data))
        yield Instance(data.r, data.p, data.q, name=f"variant-{number:0{len(str(request.count))}}")


def features_of(run: list[Turn]) -> set[str]:
    works = [turn.work for turn in run]
    shown = {
        "a-priori": any(
            isinstance(event, ChildFormed | ChildBounded) and event.a_priori
            for work in works
            for event in work.events()
        ),
        # On c itself a test nearly always fires, and only repeats the branching.
        "test": any(
            change.job != work.found.c
            for work in works
            if work.tests and work.found
            for change in work.tests.raised
        ),
        "backtrack": any(w.selected.node.born < w.selected.iteration - 1 for w in works),
    }
    return {feature for feature in FEATURES if shown[feature]}


def _ambiguities(turn: Turn) -> int:
    """In how many ways could two careful students write this iteration differently?"""
    work, waiting = turn.work, turn.closed.open.first
    assert work.scheduled and work.checked
    doubts = [
        len(set(work.data.q)) < work.data.n,
        len(all_critical_paths(work.scheduled.schedule)) > 1,
        len(waiting) > 1 and waiting[0].bound == waiting[1].bound,
        work.checked.true_cmax != work.scheduled.schedule.cmax,
    ]
    return doubts.count(True)


def _search(request: Request, chance: random.Random, used: set[tuple[object, ...]]) -> Data:
    n, effort, length_possible = request.jobs, 0, False
    options = Options(method=request.method)
    ranges = [(0, 4 * n), (1, _LONGEST_JOB), (0, 4 * n + 2)]
    while effort < _EFFORT:
        columns = [[chance.randint(*span) for _ in range(n)] for span in ranges]
        nearest = float("inf")
        for _ in range(_PATIENCE):
            tried = [list(column) for column in columns]
            for _ in range(chance.randint(1, 2)):
                which = chance.randrange(3)
                tried[which][chance.randrange(n)] = chance.randint(*ranges[which])
            data = Data(*map(tuple, tried))
            run = list(islice(turns(data, options), request.iterations + 1))
            effort += len(run) * (n + 8)
            flaws = abs(len(run) - request.iterations) + sum(map(_ambiguities, run))
            length_possible |= not flaws
            distance = flaws + 3 * len(set(request.features) - features_of(run))
            if distance == 0 and _jobs(data) not in used:
                return data
            if distance <= nearest:
                columns, nearest = tried, distance
    loosen = "count" if used else "features" if length_possible else "iterations"
    raise CarlierError("error.no_variant", advice=say(f"loosen.{loosen}", found=len(used)))


def _jobs(data: Data) -> tuple[object, ...]:
    """The same jobs under other numbers are the same exercise."""
    return tuple(sorted(zip(data.r, data.p, data.q)))

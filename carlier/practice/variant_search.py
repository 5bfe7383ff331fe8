"""The search for an instance whose run has a given length and features, and no tie that matters.

A random instance is changed a number or two at a time, keeping each change that leaves it no
further from the goal. Where that fails, its near misses and some hard instances are annealed:
changed by small steps, and now and then for the worse. The effort is counted, not timed, so a seed
gives one result anywhere.

Teachers keep their seeds. So the first stage must go on drawing the same random numbers in the
same order, and must not give up any sooner.
"""

import math
import random
from itertools import islice
from typing import NamedTuple

from carlier.model import Data, Progress
from carlier.solver.critical_path import all_critical_paths
from carlier.solver.events import TestsRun, UpperBoundChecked
from carlier.solver.iteration import Iteration
from carlier.solver.options import Options
from carlier.solver.schrage import preemptive
from carlier.solver.search import iterations

_LEAST_ITERATIONS = {"a-priori": 1, "test": 2, "backtrack": 3, "gap": 2}
_EFFORT = 1_200_000  # spent on one variant in the first stage; a few seconds
_PATIENCE = 5000  # changes tried on one instance before starting afresh
_ANNEALING_EFFORT = 3_000_000
_DRAWS = 1000  # hard instances, of which the nearest is annealed
_FEW_JOBS = 3  # with so few, what climbing has not found is hardly there
_NEAR = 4  # a miss that is further off than this is not worth annealing
_WARMTH = 0.22  # a change that is worse by 1 is kept with the chance exp(-1 / this)


class _Tried(NamedTuple):
    distance: float
    data: Data


class VariantSearch:
    def __init__(
        self, n: int, iterations: int, features: tuple[str, ...], method: str, seed: int
    ) -> None:
        self.n, self.iterations, self.features = n, iterations, set(features)
        self.options, self.chance = Options(method=method), random.Random(seed)
        self.ranges = [(0, 4 * n), (1, 9), (0, 4 * n + 2)]  # of r, p and q
        self.wider = [(0, 8 * n), (1, 15), (0, 8 * n + 2)]  # in which ties are rarer
        self.found: dict[tuple[object, ...], Data] = {}
        self.length_possible = False  # whether only the features were in the way
        self._near_misses: list[_Tried] = []
        self._effort = 0

    def next(self, progress: Progress) -> Data | None:
        """Once climbing has failed, it is not worth its time for the later variants."""
        if any(self.iterations < _LEAST_ITERATIONS[feature] for feature in self.features):
            self.length_possible = True
            return None
        data = None if self._near_misses else self._climb(progress)
        if self._near_misses and self.n > _FEW_JOBS:
            data = self._anneal(progress)
        if data:
            self.found[_jobs(data)] = data
        return data

    def _climb(self, progress: Progress) -> Data | None:
        chance, misses = self.chance, []
        self._effort, self.length_possible = 0, False
        while self._effort < _EFFORT:
            columns = [tuple(chance.randint(*span) for _ in range(self.n)) for span in self.ranges]
            nearest = _Tried(math.inf, Data(*columns))
            for _ in range(_PATIENCE):
                data = nearest.data
                for _ in range(chance.randint(1, 2)):
                    which = chance.randrange(3)
                    value = chance.randint(*self.ranges[which])
                    data = _with(data, which, chance.randrange(self.n), value)
                distance = self._distance(data, nearest.distance)
                if distance == 0 and _jobs(data) not in self.found:
                    return data
                if distance <= nearest.distance:
                    nearest = _Tried(distance, data)
            misses.append(nearest)
            progress(min(1, self._effort / _EFFORT) / 3)
        nearest_first = sorted(misses, key=lambda miss: miss.distance)
        self._near_misses = [miss for miss in nearest_first[:3] if miss.distance <= _NEAR]
        return None

    def _anneal(self, progress: Progress) -> Data | None:
        """One instance after another: the near misses, and then ones that are built to be hard."""
        self._effort = 0
        while self._effort < _ANNEALING_EFFORT:
            now = self._near_misses.pop(0) if self._near_misses else self._hardest_drawn()
            for _ in range(_PATIENCE // 2):
                data = self._nudged(now.data)
                bearable = now.distance - _WARMTH * math.log(1 - self.chance.random())
                if (distance := self._distance(data, bearable)) <= bearable:
                    now = _Tried(distance, data)
                    if distance == 0 and self._is_fresh(data):
                        self._near_misses.insert(0, now)
                        return data
            if now.distance == 0:  # it is only too like an earlier variant, so far
                self._near_misses.insert(0, now)
            progress((1 + 2 * min(1, self._effort / _ANNEALING_EFFORT)) / 3)
        return None

    def _hardest_drawn(self) -> _Tried:
        nearest = _Tried(math.inf, _long_and_urgent(self.n, self.chance))
        for _ in range(_DRAWS):
            data = _long_and_urgent(self.n, self.chance)
            if (distance := self._distance(data, nearest.distance)) < nearest.distance:
                nearest = _Tried(distance, data)
        return nearest

    def _nudged(self, data: Data) -> Data:
        chance = self.chance
        for _ in range(chance.choice((1, 1, 2, 3))):
            which, k = chance.randrange(3), chance.randrange(self.n)
            low, high = self.wider[which]
            value = (data.r, data.p, data.q)[which][k] + chance.choice((-2, -1, 1, 2))
            if chance.random() < 0.2 or not low <= value <= high:
                value = chance.randint(low, high)
            data = _with(data, which, k, value)
        return data

    def _is_fresh(self, data: Data) -> bool:
        """Annealing goes on from its last find, but no two sheets are to be nearly the same."""
        jobs = set(_jobs(data))
        return all(2 * len(jobs.intersection(other)) <= self.n for other in self.found)

    def _distance(self, data: Data, bearable: float) -> int:
        """From the goal. One that is more than bearable is not worked out in full."""
        run = list(islice(iterations(data, self.options), self.iterations + 1))
        self._effort += len(run) * (self.n + 8)
        flaws = abs(len(run) - self.iterations)
        if flaws > bearable:
            return flaws
        flaws += sum(map(_ambiguities, run))
        self.length_possible |= not flaws
        if wanted := self.features - {"gap"}:
            flaws += 3 * len(wanted - features_of(run))
        return flaws + 2 * _missing_gaps(data, run) if "gap" in self.features else flaws


def _missing_gaps(data: Data, run: list[Iteration]) -> int:
    """How many of these fail: the preemptive bound < the optimum < Schrage's Cmax."""
    optimum = run[-1][UpperBoundChecked].ub
    return (preemptive(data) >= optimum) + (optimum >= run[0].schedule.cmax)


def features_of(run: list[Iteration]) -> set[str]:
    shown = {
        "a-priori": any(child.fate == "eliminated" for each in run for child in each.children),
        # On c itself a test nearly always fires, and only repeats the branching.
        "test": any(
            change.job != each.found.c
            for each in run
            if each.found and (tests := each.get(TestsRun))
            for change in tests.raised
        ),
        "backtrack": any(each.node.born < each.number - 1 for each in run),
    }
    return {feature for feature, is_there in shown.items() if is_there}


def _ambiguities(iteration: Iteration) -> int:
    """In how many ways could two careful students write this iteration differently?"""
    schedule, waiting = iteration.schedule, iteration.open.first
    doubts = [
        len(set(schedule.data.q)) < schedule.data.n,
        len(all_critical_paths(schedule)) > 1,
        len(waiting) > 1 and waiting[0].bound == waiting[1].bound,
        iteration[UpperBoundChecked].true_cmax != schedule.cmax,
    ]
    return doubts.count(True)


def _long_and_urgent(n: int, chance: random.Random) -> Data:
    """Long jobs that can wait, and urgent ones that arrive among them, take many branchings."""
    urgent = round(0.4 * n)
    work = 12 * (n - urgent) + 3 * urgent  # roughly
    jobs = [
        (chance.randint(0, 12), chance.randint(9, 15), chance.randint(0, 20))
        for _ in range(n - urgent)
    ]
    for _ in range(urgent):
        r = chance.randint(1, work // 2)
        jobs.append((r, chance.randint(1, 9), int(work * chance.uniform(0.7, 1.1)) - r))
    chance.shuffle(jobs)
    return Data(*zip(*jobs))


def _with(data: Data, which: int, k: int, value: int) -> Data:
    columns = [data.r, data.p, data.q]
    columns[which] = (*columns[which][:k], value, *columns[which][k + 1 :])
    return Data(*columns)


def _jobs(data: Data) -> tuple[object, ...]:
    """The same jobs under other numbers are the same exercise."""
    return tuple(sorted(zip(data.r, data.p, data.q)))

"""An experiment over Carlier's random instances: where they are hard, and how heuristics fare."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np

from carlier.instances.generators import MAX_SEED, carlier_1982
from carlier.model import Progress, unreported, within
from carlier.solver import search
from carlier.solver.exact import solve
from carlier.solver.heuristics import HEURISTICS

SPREADS = (2, 6, 10, 13, 16, 18, 20, 23, 26, 30, 40, 60)
CAP = 200  # iterations; a longer run counts as this many
REPORTED_ETA = (0.94, 0.86, 0.76)  # the textbook's three figures, in the order of Eta's fields


class Observation(NamedTuple):
    spread: int
    seed: int
    iterations: int
    reference: int  # the optimum; or, if it was not proved in time, a lower bound
    proved: bool
    cmax: dict[str, int]  # by heuristic


class Eta(NamedTuple):
    """Equation (6.67): how much of HS's gain over S is already won by NS."""

    beaten: float  # the share of instances on which HS beats S
    mean: float | None  # over those instances
    whole: float | None  # the share of them with eta = 1


def observe(n: int, each: int, seed: int, progress: Progress = unreported) -> Iterator[Observation]:
    """`each` instances at every spread. They have the seeds from `seed` up."""
    within("jobs", n, 2, 100)
    within("instances", each, 1, 200)
    for number, spread in enumerate(np.repeat(SPREADS, each).tolist()):
        progress(number / (each * len(SPREADS)))
        own_seed = (seed + number - 1) % MAX_SEED + 1
        instance = carlier_1982(n, own_seed, spread=spread)
        result = solve(instance, time_limit=1)
        iterations = sum(1 for _ in islice(search.iterations(instance), CAP))
        cmax = {name: heuristic(instance).cmax for name, heuristic in HEURISTICS.items()}
        yield Observation(spread, own_seed, iterations, result.lower_bound, result.optimal, cmax)


def iterations_by_spread(seen: Sequence[Observation]) -> dict[str, list[tuple[float, float]]]:
    counts = {s: [each.iterations for each in seen if each.spread == s] for s in SPREADS}
    return {
        "mean": [(s, float(np.mean(values))) for s, values in counts.items()],
        "median": [(s, float(np.median(values))) for s, values in counts.items()],
    }


def mean_error(seen: Sequence[Observation], heuristic: str) -> float:
    """In per cent of the optimum."""
    return 100 * float(np.mean([each.cmax[heuristic] / each.reference - 1 for each in seen]))


def errors_by_spread(seen: Sequence[Observation], heuristic: str) -> list[tuple[float, float]]:
    return [(s, mean_error([o for o in seen if o.spread == s], heuristic)) for s in SPREADS]


def eta_of(seen: Sequence[Observation]) -> Eta:
    s, ns, hs = (np.array([each.cmax[name] for each in seen]) for name in ("S", "NS", "HS"))
    beaten = s > hs
    if not beaten.any():
        return Eta(0, None, None)
    eta = (s - ns)[beaten] / (s - hs)[beaten]
    return Eta(float(beaten.mean()), float(eta.mean()), float((eta == 1).mean()))

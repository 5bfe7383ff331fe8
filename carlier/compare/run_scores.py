"""Scores one instance under each method and option, on the same budget."""

import time
from collections.abc import Mapping
from typing import NamedTuple

from carlier.model import Instance
from carlier.run.run import Run
from carlier.run.steps import end_of
from carlier.run.tree_view import size_of
from carlier.solver.events import Result
from carlier.solver.options import METHODS, TEXTBOOK, Options

ITERATIONS, SECONDS = 5000, 2  # for each run
COMPARED_RUNS = {
    "textbook": TEXTBOOK,
    "depth-first": Options(strategy="depth-first"),
    "breadth-first": Options(strategy="breadth-first"),
    "no-tests": Options(elimination=False),
    "mirror": Options(mirror=True),
    "edge-finding": Options(edge_finding=True),
    "edge-finding-mirror": Options(edge_finding=True, mirror=True),
    **{method: Options(method=method) for method in METHODS if method != TEXTBOOK.method},
}
CONTRASTING_SAMPLE = "every-fate"  # on which the runs plainly differ


class Score(NamedTuple):
    result: Result
    nodes: int  # those eliminated a priori among them
    seconds: float


def race(instance: Instance, options: Options) -> Score:
    start = time.perf_counter()
    run = Run(instance, options)
    run.reach(ITERATIONS, SECONDS - (time.perf_counter() - start))
    seconds = time.perf_counter() - start
    return Score(run.result(), size_of(end_of(run, len(run))), seconds)


def hardly_differ(scores: Mapping[str, Score]) -> bool:
    """Whether every run is proved, in trees that are all within two branchings of each other."""
    scores = _of_the_textbook(scores)
    sizes = [score.nodes for score in scores.values()]
    return all(score.result.optimal for score in scores.values()) and max(sizes) - min(sizes) <= 4


def most_unlike(scores: Mapping[str, Score], name: str) -> str:
    """The other run whose tree differs most in size from this one's."""
    others = [other for other in _of_the_textbook(scores) if other != name]
    return max(others, key=lambda other: abs(scores[other].nodes - scores[name].nodes))


def _of_the_textbook(scores: Mapping[str, Score]) -> dict[str, Score]:
    """Another method's tree differs on any instance, so it says nothing about this one."""
    return {name: s for name, s in scores.items() if COMPARED_RUNS[name].method == TEXTBOOK.method}

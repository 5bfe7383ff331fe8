"""What each idea buys: the same instance under different options, on the same budget."""

import time
from dataclasses import dataclass

from carlier.model import Instance
from carlier.run.walk import Walk
from carlier.solver.events import Result
from carlier.solver.iteration import TEXTBOOK, Options

ITERATIONS, SECONDS = 5000, 2  # for each run
CONTENDERS = {
    "textbook": TEXTBOOK,
    "depth-first": Options(strategy="depth-first"),
    "breadth-first": Options(strategy="breadth-first"),
    "no-tests": Options(elimination=False),
    "mirror": Options(mirror=True),
    "edge-finding": Options(edge_finding=True),
    "edge-finding-mirror": Options(edge_finding=True, mirror=True),
}


@dataclass(frozen=True)
class Score:
    result: Result
    nodes: int  # those eliminated a priori among them
    seconds: float


def race(instance: Instance, options: Options) -> tuple[Walk, Score]:
    start = time.perf_counter()
    walk = Walk(instance, options)
    walk.reach(ITERATIONS, SECONDS - (time.perf_counter() - start))
    seconds = time.perf_counter() - start
    nodes = 1 + sum(len(record.children) for record in walk.records)
    return walk, Score(walk.result(), nodes, seconds)

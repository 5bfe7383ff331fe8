"""The ideas that a run is taught in. A step is one phase of one iteration."""

from functools import lru_cache
from typing import NamedTuple

from carlier.solver.iteration import Iteration

OPENING = ("start", "mirror")  # iteration 0
WORKING = (
    *("choose", "edges", "schrage", "ub", "path", "interference"),
    *("relax", "child_a", "child_b", "tests", "close"),
)
PHASES = (*OPENING, *WORKING, "result")  # the result counts as the iteration after the last


class Position(NamedTuple):
    """Where a student is. Decisions, counted from 1, unfold a step and lead up to it."""

    iteration: int
    phase: str
    decision: int = 0

    def __str__(self) -> str:
        return f"{self.iteration}.{self.phase}" + f".{self.decision}" * bool(self.decision)


def phases_of(work: Iteration) -> tuple[str, ...]:
    events = (
        *(work.selected, work.tightened, work.scheduled, work.checked, work.path, work.sought),
        *(work.relaxed, work.children, work.children, work.tests, True),
    )
    return _phases(tuple(map(bool, events)))


@lru_cache(maxsize=32)  # so that thousands of iterations share a few tuples
def _phases(happened: tuple[bool, ...]) -> tuple[str, ...]:
    return tuple(phase for phase, did in zip(WORKING, happened) if did)

"""The ideas that a run is taught in. A step is one phase of one iteration."""

from functools import cache
from typing import NamedTuple

from carlier.solver.iteration import Iteration

OPENING = ("start", "mirror")  # iteration 0
WORKING = (
    "choose",
    "edges",
    "schrage",
    "ub",
    "path",
    "interference",
    "relax",
    "child_a",
    "child_b",
    "tests",
    "close",
)
PHASES = (*OPENING, *WORKING, "result")  # the result counts as the iteration after the last


class Position(NamedTuple):
    """Where a student is. Decisions, counted from 1, unfold a step and lead up to it."""

    iteration: int
    phase: str
    decision: int = 0

    def __str__(self) -> str:
        whole = f"{self.iteration}.{self.phase}"
        return f"{whole}.{self.decision}" if self.decision else whole


def phases_of(work: Iteration) -> tuple[str, ...]:
    shown = {
        "choose": work.selected,
        "edges": work.tightened,
        "schrage": work.scheduled,
        "ub": work.checked,
        "path": work.path,
        "interference": work.sought,
        "relax": work.relaxed,
        "child_a": work.children,
        "child_b": work.children,
        "tests": work.tests,
        "close": work.outcome,
    }
    return _shared(tuple(phase for phase in WORKING if shown[phase]))


@cache
def _shared(phases: tuple[str, ...]) -> tuple[str, ...]:
    """The first equal tuple, so that thousands of iterations share a few."""
    return phases

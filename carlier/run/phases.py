"""The ideas that a run is taught in. A step is one phase of one iteration, and shows one event.

Where an iteration has several phases of a kind, a number tells them apart: `job-3` tries job 3
next, and `restore_r-2` is back in call 2. The kind of a phase is its name without the number.
"""

import sys
from functools import lru_cache
from typing import NamedTuple

from carlier.solver import events
from carlier.solver.iteration import Iteration

_PLAIN: dict[type, str] = {
    events.NodeSelected: "choose",
    events.EdgesFound: "edges",
    events.Scheduled: "schrage",
    events.UpperBoundChecked: "ub",
    events.PathFound: "path",
    events.InterferenceSought: "interference",
    events.Relaxed: "relax",
    events.TestsRun: "tests",
    events.JobsDominated: "dominance",
}


class Position(NamedTuple):
    """Where a student is. Decisions, counted from 1, unfold a step and lead up to it.

    Iteration 0 is the opening, and the result counts as the iteration after the last.
    """

    iteration: int
    phase: str
    decision: int = 0

    def __str__(self) -> str:
        whole = f"{self.iteration}.{self.phase}"
        return f"{whole}.{self.decision}" if self.decision else whole


def phase_of(event: events.Event, iteration: int) -> str:
    match event:
        case events.PrefixBounded(node=node):
            return sys.intern(f"job-{node.job}") if node.job else "root"
        case events.ChildFormed(node=node) | events.ChildBounded(node=node):
            kind = f"child_{node.side.lower()}"
        case events.Restored(node=node):
            kind = f"restore_{event.change.field}"
        case _:
            return _PLAIN[type(event)]
    return sys.intern(kind if node.born == iteration else f"{kind}-{node.born}")


def phases_of(work: Iteration) -> tuple[str, ...]:
    """One for each event, and then the summary."""
    shown = (phase_of(event, work.selected.iteration) for event in work.events())
    return _shared((*shown, "close"))


@lru_cache(maxsize=256)
def _shared(phases: tuple[str, ...]) -> tuple[str, ...]:
    """The first equal tuple, so that thousands of iterations share a few."""
    return phases

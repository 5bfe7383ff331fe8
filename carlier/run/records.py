"""The summary that a run keeps of each iteration: enough for the tree, and to work it again."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from carlier.model import Order
from carlier.solver import events
from carlier.solver.iteration import Iteration
from carlier.solver.nodes import Node


class Child(NamedTuple):
    """A node as it was formed."""

    node: Node
    fate: events.ChildFate
    iteration: int
    phase: str


@dataclass(frozen=True, slots=True)
class Record:
    node: Node
    phases: tuple[str, ...]
    first_step: int  # how many steps come before this iteration
    open: events.OpenNodes  # after it
    outcome: events.Outcome = "branched"
    ub_before: int | None = None
    cmax: int | None = None
    lb: int | None = None
    children: tuple[Child, ...] = ()  # formed in this iteration, whoever their parent is
    dominated: Order = ()  # the jobs of children that are too many, and too plain, to keep
    pruned: tuple[Node, ...] = ()


def opening_record(zero: Iteration, *, mirror: bool) -> Record:
    """Iteration 0 states the problem, and has any steps that the method takes beforehand."""
    phases = ["start", "mirror"] if mirror else ["start"]
    phases += map(zero.phase_of, zero.events)
    return Record(zero.node, tuple(phases), 0, zero.open, lb=zero.root_bound)


def record_of(iteration: Iteration, first_step: int) -> Record:
    scheduled, relaxed = iteration.get(events.Scheduled), iteration.get(events.Relaxed)
    dominated, k = iteration.get(events.JobsDominated), iteration.number
    children = (Child(x.node, x.fate, k, iteration.phase_of(x)) for x in iteration.children)
    return Record(
        node=iteration.node,
        phases=_shared((*map(iteration.phase_of, iteration.events), "close")),
        first_step=first_step,
        open=iteration.open,
        outcome=iteration.outcome,
        ub_before=iteration[events.NodeSelected].ub,
        cmax=scheduled.schedule.cmax if scheduled else None,
        lb=relaxed.lb if relaxed else None,
        children=tuple(children),
        dominated=dominated.jobs if dominated else (),
        pruned=iteration.pruned,
    )


@lru_cache(maxsize=256)
def _shared(phases: tuple[str, ...]) -> tuple[str, ...]:
    """The first equal tuple, so that thousands of iterations share a few."""
    return phases

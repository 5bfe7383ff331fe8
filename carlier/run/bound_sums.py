"""A bound as a sum that can be drawn: a head, then blocks of work, then a tail."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from carlier.model import Order
from carlier.run.steps import Step, given
from carlier.solver.edge_finding import Edge
from carlier.solver.events import ChildFormed, EdgesFound, TestsRun
from carlier.solver.nodes import Change


class JobBlock(NamedTuple):
    """Jobs that hold the machine one after another."""

    name: Literal["K", "I", "job"]
    jobs: Order
    p: int


@dataclass(frozen=True)
class BoundSum:
    """`h` is the bound of its jobs in any order; `order` is a bound if they go in this one."""

    kind: Literal["h", "order"]
    head: int
    blocks: tuple[JobBlock, ...]
    tail: int

    @property
    def total(self) -> int:
        return self.head + sum(block.p for block in self.blocks) + self.tail


def bound_sums_of(step: Step) -> tuple[BoundSum, ...]:
    """Those that this very step makes, the ones that decide something first."""
    if isinstance(step.event, ChildFormed):
        return _for_child(step, step.event.change)
    if step.phase == "tests":
        return _for_tests(step)
    if step.phase == "edges":
        return _for_edges(step)
    return ()


def _for_child(step: Step, change: Change) -> tuple[BoundSum, ...]:
    """h(K), and h(K + {c}) with the child's one change made."""
    found = given(step.events.found)
    r, p, q = step.events.data.job(found.c)
    K, c = JobBlock("K", found.K, found.p), JobBlock("job", (found.c,), p)
    if change.field == "q":
        with_c = BoundSum("h", min(r, found.r), (c, K), min(change.new, found.q))
    else:
        with_c = BoundSum("h", min(change.new, found.r), (K, c), min(q, found.q))
    return BoundSum("h", found.r, (K,), found.q), with_c


def _for_tests(step: Step) -> tuple[BoundSum, ...]:
    """(6.74) and (6.76) for each job of L."""
    found, tests = given(step.events.found), step.events[TestsRun]
    K = JobBlock("K", found.K, found.p)
    holding: list[BoundSum] = []
    failing: list[BoundSum] = []
    moved = {change.job for change in tests.raised}
    for trial in sorted(tests.trials, key=lambda trial: trial.job not in moved):
        r, p, q = step.events.data.job(trial.job)
        i = JobBlock("job", (trial.job,), p)
        (holding if trial.after else failing).append(BoundSum("order", r, (i, K), found.q))
        (holding if trial.before else failing).append(BoundSum("order", found.r, (K, i), q))
    return (*holding, *failing)


def _for_edges(step: Step) -> tuple[BoundSum, ...]:
    found = step.events[EdgesFound]
    if step.decision:
        return (_for_edge(found.edges[step.decision - 1]),)
    made = tuple(map(_for_edge, found.edges))
    if over := found.overload:
        return (BoundSum("h", over.r, (JobBlock("I", over.jobs, over.p),), over.q), *made)
    return made


def _for_edge(edge: Edge) -> BoundSum:
    """What it would take for the job not to be last (or, for a tail, not to be first)."""
    i = JobBlock("job", (edge.change.job,), edge.p_i)
    others = JobBlock("I", edge.change.others, edge.p)
    if edge.change.field == "r":
        return BoundSum("order", edge.near, (i, others), edge.far)
    return BoundSum("order", edge.far, (others, i), edge.near)

"""Why a bound is what it is: a head, then blocks of work, then a tail, to be held against UB."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from carlier.model import Order
from carlier.run.steps import Step, given
from carlier.solver.edge_finding import Edge
from carlier.solver.events import ChildFormed
from carlier.solver.nodes import Change


class Block(NamedTuple):
    """Jobs that hold the machine one after another."""

    name: Literal["K", "I", "job"]
    jobs: Order
    p: int


@dataclass(frozen=True)
class Argument:
    """`h` is the bound of its jobs in any order; `order` is a bound if they go in this one."""

    kind: Literal["h", "order"]
    head: int
    blocks: tuple[Block, ...]
    tail: int

    @property
    def total(self) -> int:
        return self.head + sum(block.p for block in self.blocks) + self.tail


def arguments_of(step: Step) -> tuple[Argument, ...]:
    """Those that this very step makes, the ones that decide something first."""
    if isinstance(step.event, ChildFormed):
        return _for_child(step, step.event.change)
    if step.phase == "tests":
        return _for_tests(step)
    if step.phase == "edges":
        return _for_edges(step)
    return ()


def _for_child(step: Step, change: Change) -> tuple[Argument, ...]:
    """h(K), and h(K + {c}) with the child's one change made."""
    found = given(step.work.found)
    r, p, q = step.work.data.job(found.c)
    K, c = Block("K", found.K, found.p), Block("job", (found.c,), p)
    if change.field == "q":
        with_c = Argument("h", min(r, found.r), (c, K), min(change.new, found.q))
    else:
        with_c = Argument("h", min(change.new, found.r), (K, c), min(q, found.q))
    return Argument("h", found.r, (K,), found.q), with_c


def _for_tests(step: Step) -> tuple[Argument, ...]:
    """(6.74) and (6.76) for each job of L."""
    found, tests = given(step.work.found), given(step.work.tests)
    K = Block("K", found.K, found.p)
    holding: list[Argument] = []
    failing: list[Argument] = []
    moved = {change.job for change in tests.raised}
    for trial in sorted(tests.trials, key=lambda trial: trial.job not in moved):
        r, p, q = step.work.data.job(trial.job)
        i = Block("job", (trial.job,), p)
        (holding if trial.after else failing).append(Argument("order", r, (i, K), found.q))
        (holding if trial.before else failing).append(Argument("order", found.r, (K, i), q))
    return (*holding, *failing)


def _for_edges(step: Step) -> tuple[Argument, ...]:
    found = given(step.work.tightened)
    if step.decision:
        return (_for_edge(found.edges[step.decision - 1]),)
    made = tuple(map(_for_edge, found.edges))
    if over := found.overload:
        return (Argument("h", over.r, (Block("I", over.jobs, over.p),), over.q), *made)
    return made


def _for_edge(edge: Edge) -> Argument:
    """What it would take for the job not to be last (or, for a tail, not to be first)."""
    i, others = Block("job", (edge.change.job,), edge.p_i), Block("I", edge.change.others, edge.p)
    if edge.change.field == "r":
        return Argument("order", edge.near, (i, others), edge.far)
    return Argument("order", edge.far, (others, i), edge.near)

"""The little that is kept of each iteration: enough for the tree, and to work it again."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from carlier.model import Order
from carlier.run.phases import phases_of
from carlier.solver import events
from carlier.solver.nodes import ROOT, Node
from carlier.solver.search import Standing, Turn


class Child(NamedTuple):
    """A node as it was formed."""

    node: Node
    fate: Literal["open", "a_priori", "solved"]
    iteration: int
    phase: str


class Improvement(NamedTuple):
    iteration: int
    phase: str
    ub: int
    order: Order
    node: Node  # that gave the order


@dataclass(frozen=True, slots=True)
class Record:
    node: Node
    phases: tuple[str, ...]
    first_step: int  # how many steps come before this iteration
    closed: events.NodeClosed
    ub_before: int | None = None
    cmax: int | None = None
    lb: int | None = None
    children: tuple[Child, ...] = ()  # formed in this iteration, whoever their parent is
    dominated: Order = ()  # the jobs of children that are too many, and too plain, to keep
    pruned: tuple[Node, ...] = ()


def opening_record(
    started: events.PrefixBounded | None, standing: Standing, mirror: bool
) -> Record:
    """Iteration 0."""
    phases = ["start"]
    if mirror:
        phases.append("mirror")
    if started:
        phases.append("root")
    closed = events.NodeClosed("branched", standing.open)
    return Record(ROOT, tuple(phases), 0, closed, lb=started.bound if started else None)


def record_of(turn: Turn, first_step: int) -> Record:
    work, phases = turn.work, phases_of(turn.work)
    number = work.selected.iteration
    children: list[Child] = []
    dominated: Order = ()
    for phase, event in zip(phases, work.events()):
        match event:
            case events.PrefixBounded(node=node, fate="open" | "solved" as fate):
                children.append(Child(node, fate, number, phase))
            case events.PrefixBounded(node=node):
                children.append(Child(node, "a_priori", number, phase))
            case events.ChildFormed(node=node) | events.ChildBounded(node=node):
                children.append(
                    Child(node, "a_priori" if event.a_priori else "open", number, phase)
                )
            case events.JobsDominated(jobs=jobs):
                dominated = jobs
    return Record(
        node=work.selected.node,
        phases=phases,
        first_step=first_step,
        closed=turn.closed,
        ub_before=work.selected.ub,
        cmax=work.scheduled.schedule.cmax if work.scheduled else None,
        lb=work.relaxed.lb if work.relaxed else None,
        children=tuple(children),
        dominated=dominated,
        pruned=turn.pruned.nodes,
    )

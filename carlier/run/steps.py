"""A step: one position in a walk, with what is known there. It needs no step before it."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeVar

from carlier.model import Piece
from carlier.run.phases import Position
from carlier.run.records import Child, Improvement, Record
from carlier.run.walk import Walk
from carlier.solver import events
from carlier.solver.iteration import Iteration
from carlier.solver.nodes import ROOT, Node
from carlier.solver.prefix import Relaxation, relax

Event = TypeVar("Event")


@dataclass(frozen=True)
class Step:
    walk: Walk
    iteration: int
    phase: str
    decision: int = 0
    foresight: bool = True  # may the layout use what comes later? Practice says no.

    @property
    def position(self) -> Position:
        return Position(self.iteration, self.phase, self.decision)

    @property
    def kind(self) -> str:
        return self.phase.partition("-")[0]

    @property
    def working(self) -> bool:
        """Whether the step is inside an iteration, not before the first or after the last."""
        return 0 < self.iteration <= len(self.walk)

    @property
    def record(self) -> Record:
        return self.walk.records[self.iteration]

    @property
    def work(self) -> Iteration:
        return self.walk.work(self.iteration)

    @cached_property
    def event(self) -> events.Event | None:
        """The one that this step shows. The problem, a summary and the result have none."""
        if self.phase == "root":
            return self.walk.started
        if not self.working or self.phase == "close":
            return None
        return self.work.events()[self.record.phases.index(self.phase)]

    def shows(self, kind: type[Event]) -> Event:
        """The same, where the phase guarantees its kind."""
        assert isinstance(self.event, kind)
        return self.event

    @cached_property
    def node(self) -> Node:
        """The one being worked on: the iteration's own, or a caller that it has returned to."""
        if isinstance(self.event, events.ChildBounded | events.Restored):
            return given(self.event.node.parent)
        return self.record.node if self.working else ROOT

    @property
    def node_work(self) -> Iteration:
        """The iteration that took that node up."""
        return self.walk.work(self.walk.solved_at[self.node])

    @property
    def index(self) -> int:
        """The step's number in the whole run, from 0."""
        if self.phase == "result":
            return self.walk.steps - 1
        return self.record.first_step + self.record.phases.index(self.phase)

    @cached_property
    def shown(self) -> tuple[str, ...]:
        """The phases of this iteration that have been shown in full."""
        phases = self.walk.phases(self.iteration)
        place = phases.index(self.phase)
        return phases[:place] if self.decision else phases[: place + 1]

    @cached_property
    def _shown(self) -> frozenset[str]:
        return frozenset(self.shown)

    def reached(self, phase: str) -> bool:
        return phase in self._shown

    def passed(self, iteration: int | None, phase: str) -> bool:
        """Whether the run has shown that phase of that iteration."""
        if iteration is None or iteration > self.iteration:
            return False
        return iteration < self.iteration or self.reached(phase)

    def known(self, phase: str, event: Event | None) -> Event | None:
        return event if self.reached(phase) else None

    @cached_property
    def best(self) -> Improvement | None:
        return self.walk.best(self.iteration, self.shown[-1])

    @property
    def ub(self) -> int | None:
        return self.best.ub if self.best else None

    @property
    def formed(self) -> list[Child]:
        """The children that this iteration has formed so far."""
        return [child for child in self.record.children if self.reached(child.phase)]

    @cached_property
    def to_come(self) -> Counter[Node | None]:
        """How many nodes this iteration has yet to form under each node."""
        if not self.working:
            return Counter()
        record = self.record
        later = Counter(c.node.parent for c in record.children if not self.reached(c.phase))
        if not self.reached("dominance"):
            later[record.node] += len(record.dominated)
        for node in record.node.lineage() if later.total() else ():
            later[node.parent] += later[node]
        return later

    def has_pruned(self, node: Node) -> bool:
        by = self.walk.pruned_by.get(node)
        return by is not None and self.passed(by.iteration, by.phase)

    @property
    def open(self) -> events.OpenNodes:
        """The open nodes, not counting the one being worked on."""
        if self.phase == "result":
            return events.OpenNodes(0, (), None)
        if self.phase == self.record.phases[-1]:
            return self.record.closed.open
        if not self.working:
            return events.OpenNodes(1, (ROOT,), None)
        before = self.walk.records[self.iteration - 1].closed.open
        new = [child.node for child in self.formed if child.fate == "open"]
        pruned = sum(map(self.has_pruned, self.record.pruned))
        waiting = tuple(node for node in (*new, *before.first[1:]) if not self.has_pruned(node))
        return events.OpenNodes(before.count - 1 + len(new) - pruned, waiting, before.bound)

    @cached_property
    def relaxation(self) -> Relaxation | None:
        """If the method fixes prefixes: the one that this step is about, and what may follow it."""
        if isinstance(self.event, events.PrefixBounded):
            return relax(self.walk.root, self.event.node.prefix)
        return (
            relax(self.walk.root, self.node.prefix) if self.walk.started and self.working else None
        )

    @property
    def pieces(self) -> tuple[Piece, ...]:
        """The schedule that this step builds, if it is S or S*."""
        match self.event:
            case events.Scheduled(schedule=schedule):
                return schedule.pieces
            case events.Relaxed(pieces=pieces) | events.ChildBounded(pieces=pieces):
                return pieces
            case events.PrefixBounded():
                return given(self.relaxation).rest
        return ()

    @property
    def decisions(self) -> int:
        """How many decisions the step unfolds into."""
        return len(self.event.edges if isinstance(self.event, events.EdgesFound) else self.pieces)

    def unfolded(self) -> list["Step"]:
        """The step, decision by decision."""
        return [replace(self, decision=k) for k in range(1, self.decisions + 1)]


def given(event: Event | None) -> Event:
    """An event that the phase guarantees."""
    assert event is not None
    return event


def end_of(walk: Walk, iteration: int) -> Step:
    """The last step of an iteration that the walk has reached."""
    last = len(walk) + 1 if walk.finished else len(walk)
    iteration = max(0, min(iteration, last))
    return Step(walk, iteration, walk.phases(iteration)[-1])


def step_number(walk: Walk, index: int) -> Step:
    index = max(0, min(index, walk.steps - 1))
    if walk.finished and index == walk.steps - 1:
        return end_of(walk, len(walk) + 1)
    iteration = bisect_right(walk.records, index, key=lambda record: record.first_step) - 1
    record = walk.records[iteration]
    return Step(walk, iteration, record.phases[index - record.first_step])


def step_at(walk: Walk, position: Position) -> Step:
    """The step at a position, or the end of its iteration if there is no such step."""
    end = end_of(walk, position.iteration)
    if end.iteration != position.iteration or position.phase not in walk.phases(end.iteration):
        return end
    whole = Step(walk, end.iteration, position.phase)
    return Step(walk, *position) if 0 < position.decision <= whole.decisions else whole


def steps_between(walk: Walk, first: int, last: int, *, by: str = "step") -> Iterator[Step]:
    """Every step of these iterations, or with by="iteration" the last step of each."""
    for iteration in range(first, last + 1):
        phases = walk.phases(iteration)
        for phase in phases[-1:] if by == "iteration" and iteration else phases:
            yield Step(walk, iteration, phase)

"""A step: one position in a walk, with what is known there. It needs no step before it."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import TypeVar

from carlier.model import Piece
from carlier.run.phases import PHASES, Position
from carlier.run.walk import Improvement, Record, Walk
from carlier.solver.events import ChildFormed, OpenNodes
from carlier.solver.iteration import Iteration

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
    def working(self) -> bool:
        """Whether the step is inside an iteration, not before the first or after the last."""
        return 0 < self.iteration <= len(self.walk)

    @property
    def record(self) -> Record:
        return self.walk.records[self.iteration - 1]

    @property
    def work(self) -> Iteration:
        return self.walk.work(self.iteration)

    @property
    def index(self) -> int:
        """The step's number in the whole run, from 0."""
        if self.phase == "result":
            return self.walk.steps - 1
        before = self.record.first_step if self.iteration else 0
        return before + self.walk.phases(self.iteration).index(self.phase)

    def reached(self, phase: str) -> bool:
        """Whether this iteration has shown that phase in full."""
        if phase == self.phase:
            return not self.decision
        return PHASES.index(phase) < PHASES.index(self.phase)

    def passed(self, iteration: int | None, phase: str) -> bool:
        """Whether the run has shown that phase of that iteration."""
        if iteration is None or iteration > self.iteration:
            return False
        return iteration < self.iteration or self.reached(phase)

    def known(self, phase: str, event: Event | None) -> Event | None:
        return event if self.reached(phase) else None

    @property
    def best(self) -> Improvement | None:
        return self.walk.best(self.iteration if self.reached("ub") else self.iteration - 1)

    @property
    def ub(self) -> int | None:
        return self.best.ub if self.best else None

    @property
    def open(self) -> OpenNodes:
        """The open nodes, not counting the one being worked on."""
        if self.iteration == 0:
            return OpenNodes(1, (self.walk.records[0].node,), None)
        if not self.working:
            return OpenNodes(0, (), None)
        if self.phase == "close":
            return self.record.closed.open
        formed = zip(self.record.children, ("child_a", "child_b"))
        new = tuple(child.node for child, at in formed if self.reached(at) and not child.a_priori)
        if self.iteration == 1:
            return OpenNodes(len(new), new, None)
        before = self.walk.records[self.iteration - 2].closed.open
        pruned = self.record.pruned if self.reached("ub") else ()
        waiting = tuple(node for node in before.first[1:] if node not in pruned)
        return OpenNodes(before.count - 1 - len(pruned) + len(new), new + waiting, before.bound)

    @property
    def pieces(self) -> tuple[Piece, ...]:
        """The schedule that this step builds, if it is S or S*."""
        if self.phase == "schrage":
            return given(self.work.scheduled).schedule.pieces
        return given(self.work.relaxed).pieces if self.phase == "relax" else ()

    @property
    def decisions(self) -> int:
        """How many decisions the step unfolds into."""
        return len(given(self.work.tightened).edges if self.phase == "edges" else self.pieces)

    def unfolded(self) -> list["Step"]:
        """The step, decision by decision."""
        return [replace(self, decision=k) for k in range(1, self.decisions + 1)]

    @property
    def child(self) -> ChildFormed:
        """The child that this step forms, if it is child_a or child_b."""
        a, b = self.record.children
        return a if self.phase == "child_a" else b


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
    iteration = bisect_right(walk.records, index, key=lambda record: record.first_step)
    first = walk.records[iteration - 1].first_step if iteration else 0
    return Step(walk, iteration, walk.phases(iteration)[index - first])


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

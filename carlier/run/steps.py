"""A step: one position in a run, with what is known there. It needs no step before it."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

from carlier.model import Piece
from carlier.run.records import Child, Record
from carlier.run.run import Run
from carlier.solver.events import ChildBounded, EdgesFound, Event, OpenNodes, Restored
from carlier.solver.iteration import AnyEvent, Improvement, Iteration
from carlier.solver.nodes import ROOT, Node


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


@dataclass(frozen=True)
class Step:
    run: Run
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
        return 0 < self.iteration <= len(self.run)

    @property
    def record(self) -> Record:
        return self.run.records[self.iteration]

    @property
    def events(self) -> Iteration:
        return self.run.iteration(self.iteration)

    @cached_property
    def event(self) -> Event | None:
        """The one that this step shows. The problem, a summary and the result have none."""
        if self.phase in ("start", "mirror", "close", "result"):
            return None
        return next(e for e in self.events if self.events.phase_of(e) == self.phase)

    def shows(self, kind: type[AnyEvent]) -> AnyEvent:
        """The same, where the phase guarantees its kind."""
        assert isinstance(self.event, kind)
        return self.event

    @cached_property
    def node(self) -> Node:
        """The one being worked on: the iteration's own, or a caller that it has returned to."""
        if isinstance(self.event, ChildBounded | Restored):
            return given(self.event.node.parent)
        return self.record.node if self.working else ROOT

    @property
    def node_events(self) -> Iteration:
        """The iteration that took that node up."""
        return self.run.iteration(self.run.solved_at[self.node])

    @property
    def index(self) -> int:
        """The step's number in the whole run, from 0."""
        if self.phase == "result":
            return self.run.steps - 1
        return self.record.first_step + self.record.phases.index(self.phase)

    @cached_property
    def shown(self) -> tuple[str, ...]:
        """The phases of this iteration that have been shown in full."""
        phases = self.run.phases(self.iteration)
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

    def known(self, kind: type[AnyEvent]) -> AnyEvent | None:
        """The iteration's event of this type, once its step has been shown."""
        event: Any = self.events.get(kind)
        return event if event and self.reached(self.events.phase_of(event)) else None

    @cached_property
    def best(self) -> Improvement | None:
        return self.run.best(self.iteration, self.shown[-1])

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
        by = self.run.pruned_by.get(node)
        return by is not None and self.passed(by.iteration, by.phase)

    @property
    def open(self) -> OpenNodes:
        """The open nodes, not counting the one being worked on."""
        if self.phase == "result":
            return OpenNodes(0, (), None)
        if self.phase == self.record.phases[-1]:
            return self.record.open
        if not self.working:
            return OpenNodes(1, (ROOT,), None)
        before = self.run.records[self.iteration - 1].open
        new = [child.node for child in self.formed if child.fate == "open"]
        pruned = sum(map(self.has_pruned, self.record.pruned))
        others = (node for node in before.first if node is not self.record.node)
        waiting = tuple(node for node in (*new, *others) if not self.has_pruned(node))
        return OpenNodes(before.count - 1 + len(new) - pruned, waiting, before.bound)

    @cached_property
    def pieces(self) -> tuple[Piece, ...]:
        """The schedule that this step builds, if it is S or S*."""
        return getattr(self.event, "pieces", ())

    @property
    def decisions(self) -> int:
        """How many decisions the step unfolds into."""
        return len(self.event.edges if isinstance(self.event, EdgesFound) else self.pieces)

    def unfolded(self) -> list["Step"]:
        """The step, decision by decision."""
        return [replace(self, decision=k) for k in range(1, self.decisions + 1)]


def step_key(step: Step, *more: object) -> tuple[object, ...]:
    """For a cache of what is made from a step and `more`. It does not keep the run alive."""
    return step.run.instance, step.run.options, step.position, *more


def given(event: AnyEvent | None) -> AnyEvent:
    """An event that the phase guarantees."""
    assert event is not None
    return event


def end_of(run: Run, iteration: int) -> Step:
    """The last step of an iteration that the run has reached."""
    last = len(run) + 1 if run.finished else len(run)
    iteration = max(0, min(iteration, last))
    return Step(run, iteration, run.phases(iteration)[-1])


def step_number(run: Run, index: int) -> Step:
    index = max(0, min(index, run.steps - 1))
    if run.finished and index == run.steps - 1:
        return end_of(run, len(run) + 1)
    iteration = bisect_right(run.records, index, key=lambda record: record.first_step) - 1
    record = run.records[iteration]
    return Step(run, iteration, record.phases[index - record.first_step])


def step_at(run: Run, position: Position) -> Step:
    """The step at a position, or the end of its iteration if there is no such step."""
    end = end_of(run, position.iteration)
    if end.iteration != position.iteration or position.phase not in run.phases(end.iteration):
        return end
    whole = Step(run, end.iteration, position.phase)
    return Step(run, *position) if 0 < position.decision <= whole.decisions else whole


def steps_between(run: Run, first: int, last: int, *, by: str = "step") -> Iterator[Step]:
    """Every step of these iterations, or with by="iteration" the last step of each."""
    for iteration in range(first, last + 1):
        phases = run.phases(iteration)
        for phase in phases[-1:] if by == "iteration" and iteration else phases:
            yield Step(run, iteration, phase)

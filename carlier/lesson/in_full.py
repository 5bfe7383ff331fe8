"""All that is known at a step, with nothing shortened: for checking one's own program against."""

from collections.abc import Iterator
from dataclasses import dataclass

from carlier.lesson import notation as show
from carlier.lesson.explain import explain
from carlier.lesson.overview import written
from carlier.messages import Rich, Words, join, literal, maths
from carlier.run.board import Board
from carlier.run.nodes import open_nodes
from carlier.run.steps import Step
from carlier.solver.nodes import differences


@dataclass(frozen=True)
class Section:
    title: Rich
    lines: tuple[Rich, ...]


def in_full(step: Step, words: Words) -> Iterator[Section]:
    """The step itself, the formulas of its iteration so far, and the state of the search."""
    said, instance = explain(step, words, show.IN_FULL), step.walk.instance
    yield Section(said.title, (said.text, *said.formulas))
    if step.working:
        phases = step.walk.phases(step.iteration)
        for phase in phases[: phases.index(step.phase)]:
            earlier = explain(Step(step.walk, step.iteration, phase), words, show.IN_FULL)
            yield Section(words(f"title.{phase}"), earlier.formulas)
        scheduled = step.known("schrage", step.work.scheduled)
        if scheduled and instance.has_own_labels:
            order = written(instance, scheduled.schedule.order)
            yield Section(maths("π^[S]"), (words("panel.own_labels", order=order),))
    if step.best:
        best = step.walk.result().order if step.phase == "result" else step.best.order
        yield Section(words("panel.best"), (literal(written(instance, best)),))
    waiting = [show.open_node(node, words) for node in open_nodes(step)]
    yield Section(words("panel.open", n=len(waiting)), (literal(", ".join(waiting) or "–"),))
    if step.working and step.record.node.parent:
        path = [show.node_name(node, words) for node in step.record.node.lineage()]
        yield Section(words("panel.path"), (join(reversed(path), " › "),))


def changes_in(step: Step, board: Board, words: Words) -> Section | None:
    """Where the node's data differ from the root's."""
    changes = differences(step.walk.root, board.data) if step.working else ()
    told = [maths("<x>: <old> → <new>", x=show.symbol(c), old=c.old, new=c.new) for c in changes]
    return Section(words("panel.changes"), (join(told, ",   "),)) if told else None

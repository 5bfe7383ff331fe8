"""All that is known at a step, with nothing shortened: for checking one's own program against."""

import threading
from collections.abc import Iterator
from typing import NamedTuple

from cachetools import LRUCache, cached

from carlier.lesson import notation as show
from carlier.lesson.explain import explain, name_of_step
from carlier.lesson.instance_summary import written
from carlier.lesson.methods import lesson_of, words_at
from carlier.messages import Rich, Words, join, literal, maths
from carlier.run.snapshot import Snapshot
from carlier.run.steps import Step, step_key
from carlier.solver.events import Scheduled
from carlier.solver.nodes import differences

_EARLIER = 20  # steps; an iteration can have one for every job


class Section(NamedTuple):
    title: Rich
    lines: tuple[Rich, ...]


def in_full(step: Step, words: Words) -> Iterator[Section]:
    """The step itself, the formulas of its iteration so far, and the state of the search."""
    words = words_at(step, words)
    said, instance = explain(step, words, show.IN_FULL), step.run.instance
    yield Section(said.title, (said.text, *said.formulas))
    if step.working:
        earlier = [phase for phase in step.shown if phase != step.phase]
        for phase in earlier[-_EARLIER:]:
            if (section := _formulas(Step(step.run, step.iteration, phase), words)).lines:
                yield section
        scheduled = step.known(Scheduled)
        if scheduled and instance.has_own_labels:
            order = written(instance, scheduled.schedule.order)
            yield Section(maths("π^[S]"), (words("panel.own_labels", order=order),))
    if step.best:
        best = step.run.result().order if step.phase == "result" else step.best.order
        yield Section(words("panel.best"), (literal(written(instance, best)),))
    count, waiting = lesson_of(step).waiting(step, words, show.IN_FULL)
    yield Section(words("panel.open", n=count), (literal(", ".join(waiting) or "–"),))
    if step.node.parent:
        path = [show.node_name(node, words) for node in step.node.lineage()]
        yield Section(words("panel.path"), (join(reversed(path), " › "),))


@cached(LRUCache(_EARLIER + 5), key=step_key, lock=threading.Lock())  # later steps list them too
def _formulas(step: Step, words: Words) -> Section:
    return Section(name_of_step(step, words), explain(step, words, show.IN_FULL).formulas)


def changes_in(step: Step, snapshot: Snapshot, words: Words) -> Section | None:
    """Where the node's data differ from the root's."""
    changes = differences(step.run.root, snapshot.data) if step.working else ()
    told = [show.transition(change, words.terms) for change in changes]
    return Section(words("panel.changes"), (join(told, ",   "),)) if told else None

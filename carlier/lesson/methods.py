"""Finds the lesson, the wording and the snapshot that go with a step, whatever its method."""

from dataclasses import replace
from functools import cache
from importlib import import_module

from carlier.lesson.lesson import Lesson
from carlier.messages import Terms, Words
from carlier.model import Instance, schedule_of
from carlier.run.snapshot import Snapshot, schedule_snapshot
from carlier.run.steps import Step
from carlier.solver.options import TEXTBOOK, Options


@cache
def lesson_for(method: str) -> Lesson:
    """The `LESSON` of the module that is named after the method."""
    lesson: Lesson = import_module(f"carlier.lesson.{method.replace('-', '_')}").LESSON
    return lesson


def lesson_of(step: Step) -> Lesson:
    return lesson_for(step.run.options.method)


def words_about(instance: Instance, words: Words, options: Options = TEXTBOOK) -> Words:
    """The same language, in the method's wording and the instance's terms."""
    return replace(words, method=options.method, terms=Terms(instance.max_due))


def words_at(step: Step, words: Words) -> Words:
    return words_about(step.run.instance, words, step.run.options)


def snapshot_of(step: Step) -> Snapshot:
    """What the Gantt chart and the graph show."""
    run, instance, lesson = step.run, step.run.instance, lesson_of(step)
    if step.phase == "result":
        shown = schedule_snapshot(instance, schedule_of(instance, run.result().order))
    elif step.phase in ("start", "mirror"):
        data = run.root if step.phase == "mirror" else instance
        shown = Snapshot(data, sequence=tuple(data.jobs), legend_roles=lesson.job_roles)
    else:
        shown = replace(lesson.snapshot(step), legend_roles=lesson.job_roles)
    return replace(
        shown,
        names=instance.names,
        max_due=instance.max_due,
        usual_horizon=_horizon(step),
        has_relaxed_row=lesson.has_relaxed_row,
    )


def _horizon(step: Step) -> int:
    """Where the time axis ends if that suits the step, so that it keeps still from step to step."""
    if not step.foresight or not len(step.run):
        return 0
    record = step.run.records[1 if step.run.short else max(1, min(step.iteration, len(step.run)))]
    return max(record.ub_before or 0, record.cmax or 0, *(c.node.bound for c in record.children))

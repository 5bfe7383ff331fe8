"""What the Gantt chart and the graph show at any step, whatever the method."""

from dataclasses import replace

from carlier.lesson.methods import lesson_of
from carlier.model import schedule_of
from carlier.run.snapshot import Snapshot, schedule_snapshot
from carlier.run.steps import Step


def snapshot_of(step: Step) -> Snapshot:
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

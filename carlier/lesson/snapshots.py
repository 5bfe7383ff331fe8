"""What the Gantt chart and the graph show at any step, whatever the method."""

from dataclasses import replace

from carlier.lesson.methods import lesson_of
from carlier.model import schedule_of
from carlier.run.run import Run
from carlier.run.snapshot import Snapshot, schedule_snapshot
from carlier.run.steps import Step
from carlier.solver.events import TestsRun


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
        horizon=_horizon(step),
        has_relaxed_row=lesson.has_relaxed_row,
    )


def _horizon(step: Step) -> int:
    run = step.run
    if not step.foresight or not len(run):
        return 0
    if run.short:
        return max(_extent(run, k) for k in range(1, len(run) + 1))
    return _extent(run, max(1, min(step.iteration, len(run))))


def _extent(run: Run, number: int) -> int:
    """The latest time that any step of the iteration draws."""
    iteration, record = run.iteration(number), run.records[number]
    ends = [record.ub_before or 0, record.cmax or 0, *(c.node.bound for c in record.children)]
    if tests := iteration.get(TestsRun):
        completions = iteration.schedule.completions
        ends += [completions[c.job - 1] + c.new for c in tests.changes if c.field == "q"]
        for trial in tests.trials:
            ends += [trial.if_first, trial.if_last]
    return max(ends)

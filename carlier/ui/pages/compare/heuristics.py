"""S, NS, P and HS against the optimum."""

from functools import partial

import streamlit as st

from carlier.messages import maths, say
from carlier.model import CarlierError, Instance, Progress, Schedule, schedule_of
from carlier.run.run import MAX_RUN_JOBS
from carlier.run.snapshot import schedule_snapshot
from carlier.solver.events import Result
from carlier.solver.exact import solve_within
from carlier.solver.heuristics import HEURISTICS, WORST_CASE
from carlier.ui.shared import blocks, figures, slow_work, widgets
from carlier.ui.shared.downloads import csv_download
from carlier.ui.shared.session import Session

_SECONDS = 10


def show(session: Session) -> None:
    instance, words = session.instance, session.words
    if instance.n > MAX_RUN_JOBS:
        raise CarlierError("error.walk_size", n=instance.n, limit=MAX_RUN_JOBS)
    if instance.max_due is not None:
        blocks.aside(words, "compare.as_tails")
        instance = Instance(instance.r, instance.p, instance.q, names=instance.names)
    found = slow_work.result_of(session, "heuristics", instance, partial(_run_all, instance))
    if not found:
        return
    schedules, best = found
    floor = best.lower_bound
    if not best.optimal:
        blocks.note("info", say("compare.gaps_to_bound", lb=floor), words)
    shown, saved, titles = [], [], {}
    for name, schedule in schedules.items():
        cmax, gap = schedule.cmax, schedule.cmax - floor
        told = f"{gap} ({words.decimal(100 * gap / max(1, floor), 1)}%)"
        shown.append([name, cmax, told, WORST_CASE[name], words.html(f"heuristic.{name}")])
        saved.append([name, cmax, gap, " ".join(map(str, schedule.order))])
        titles[name] = maths("<h>:  C_[max] = <v>", h=name, v=cmax)
    columns = ("name", "cmax", "gap", "worst", "idea")
    blocks.table([words.html(f"heuristic.{column}") for column in columns], shown)
    csv_download([("heuristic", "cmax", "gap", "order"), *saved], "heuristics")

    side = "optimum" if best.optimal else "best"
    titles["optimum"] = words(f"check.side.{side}", cmax=best.cmax)
    drawn = {**schedules, "optimum": schedule_of(instance, best.order)}
    for column, (name, schedule) in zip([*st.columns(3), *st.columns(3)], drawn.items()):
        snapshot = schedule_snapshot(instance, schedule, schedules["S"].cmax)
        with column:
            blocks.heading(titles[name])
            scene = figures.of_schedule(snapshot, (420, 260), f"heuristic-{name}", words)
            widgets.save_chart(scene, titles[name], f"heuristic-{name}", words)


def _run_all(instance: Instance, progress: Progress) -> tuple[dict[str, Schedule], Result]:
    schedules = {}
    for name, heuristic in HEURISTICS.items():
        schedules[name] = heuristic(instance)
        progress(len(schedules) / len(HEURISTICS) / 2)
    return schedules, solve_within(instance, _SECONDS, lambda share: progress(0.5 + share / 2))[0]

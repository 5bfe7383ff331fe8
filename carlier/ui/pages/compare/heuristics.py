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
from carlier.ui.pages.compare.shared import csv_download, save_menu
from carlier.ui.shared import blocks, figures, slow_work
from carlier.ui.shared.session import Session

_SECONDS = 10


def show(session: Session) -> None:
    instance, words = session.instance, session.words
    if instance.n > MAX_RUN_JOBS:
        raise CarlierError("error.walk_size", n=instance.n, limit=MAX_RUN_JOBS)
    if instance.max_due is not None:
        blocks.prose(words, "compare.as_tails", quiet=True)
        instance = Instance(instance.r, instance.p, instance.q, names=instance.names)
    found = slow_work.result_of(session, "heuristics", instance, partial(_run_all, instance))
    if not found:
        return
    schedules, best = found
    floor = best.lower_bound
    if not best.optimal:
        blocks.note("info", say("compare.gaps_to_bound", lb=floor), words)
    gaps = {name: 100 * (each.cmax - floor) / max(1, floor) for name, each in schedules.items()}
    blocks.table(
        [words.html(f"heuristic.{column}") for column in ("name", "cmax", "gap", "worst", "idea")],
        [
            [
                name,
                each.cmax,
                f"{each.cmax - floor} ({words.decimal(gaps[name], 1)}%)",
                WORST_CASE[name],
                words.html(f"heuristic.{name}"),
            ]
            for name, each in schedules.items()
        ],
    )
    rows = [
        [name, s.cmax, s.cmax - floor, " ".join(map(str, s.order))] for name, s in schedules.items()
    ]
    csv_download([["heuristic", "cmax", "gap", "order"], *rows], "heuristics", words)

    titles = {
        name: maths("<h>:  C_[max] = <v>", h=name, v=each.cmax) for name, each in schedules.items()
    }
    side = "optimum" if best.optimal else "best"
    titles["optimum"] = words(f"check.side.{side}", cmax=best.cmax)
    drawn = {**schedules, "optimum": schedule_of(instance, best.order)}
    for column, (name, schedule) in zip([*st.columns(3), *st.columns(3)], drawn.items()):
        snapshot = schedule_snapshot(instance, schedule, schedules["S"].cmax)
        with column:
            blocks.heading(titles[name])
            scene = figures.of_schedule(snapshot, (420, 260), f"heuristic-{name}", words)
            save_menu(scene, titles[name], f"heuristic-{name}", words)


def _run_all(instance: Instance, progress: Progress) -> tuple[dict[str, Schedule], Result]:
    schedules = {}
    for name, heuristic in HEURISTICS.items():
        schedules[name] = heuristic(instance)
        progress(len(schedules) / len(HEURISTICS) / 2)
    return schedules, solve_within(instance, _SECONDS, lambda share: progress(0.5 + share / 2))[0]

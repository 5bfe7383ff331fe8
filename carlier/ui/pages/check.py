"""The Check page: the student's own order, which they can rearrange, beside an optimal one."""

from functools import partial

import streamlit as st

from carlier.lesson.instance_summary import written
from carlier.lesson.methods import words_about
from carlier.messages import Objective, say, together
from carlier.model import Order, Schedule
from carlier.practice.check_order import Check, check
from carlier.run.run import MAX_RUN_JOBS
from carlier.run.snapshot import schedule_snapshot
from carlier.solver.critical_path import critical_path
from carlier.solver.schrage import schrage
from carlier.ui.shared import blocks, figures, page_frame, player, slow_work, widgets
from carlier.ui.shared.session import Session

_SECONDS = 10


def show() -> None:
    with page_frame.page("check") as session:
        left, right = st.columns([2, 3], gap="medium")
        with left:
            found = _pasted(session)
        with right:
            if session.instance.n <= MAX_RUN_JOBS:
                _by_hand(session, found.given.order if found else None)
            elif found:
                _side(session, "yours", found.given, found)
        with left, st.container(key="after-check"):
            if found and not found.optimal:
                _side(session, "best" if found.optimum is None else "optimum", found.best, found)
            blocks.aside(session.words, "check.about", "check.test")
            blocks.copyable("carlier test -- python my_carlier.py", "test", session.words)


def _pasted(session: Session) -> Check | None:
    instance, words = session.instance, words_about(session.instance, session.words)
    example = written(instance, instance.jobs, 8)
    text = widgets.kept(session, st.text_area, "order", "", height=68, placeholder=example)
    if not (st.button(words.text("practice.check"), type="primary") or text.strip()):
        return None
    with blocks.refusals(words):
        checking = partial(check, instance, text, _SECONDS)
        if found := slow_work.result_of(session, "check", (instance, text), checking):
            with st.container(key="verdict"):
                blocks.note("good" if found.optimal else "info", together(found.verdict), words)
        return found
    return None


def _by_hand(session: Session, pasted: Order | None) -> None:
    instance, words = session.instance, session.words
    first = schrage(instance).order
    orders = {"start": pasted or first, "schrage": first, "labels": instance.labels(instance.jobs)}
    player.mount_for_run("reorder", session, orders)
    if instance.has_own_labels:
        blocks.aside(words, "instance.numbering")


def _side(session: Session, name: str, schedule: Schedule, found: Check) -> None:
    instance, words = session.instance, words_about(session.instance, session.words)
    snapshot = schedule_snapshot(instance, schedule, found.given.cmax)
    a, b = critical_path(schedule)
    blocks.heading(words(f"check.side.{name}", cmax=Objective(schedule.cmax)))
    figures.of_schedule(snapshot, (340, 230), f"gantt-{name}", words)
    blocks.copyable(written(instance, schedule.order), f"order-{name}", words)
    blocks.prose(words, say("cli.path", a=a, b=b, jobs=written(instance, snapshot.path, 40)))

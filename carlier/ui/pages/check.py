"""The Check page: the student's own order, which they can rearrange, beside an optimal one."""

import streamlit as st

from carlier.lesson.methods import words_about
from carlier.lesson.overview import written
from carlier.messages import say, together
from carlier.model import Order, Schedule
from carlier.practice.check import Check, check
from carlier.run.board import schedule_board
from carlier.run.walk import MAX_WALK_JOBS
from carlier.solver.critical import critical_path
from carlier.solver.schrage import schrage
from carlier.ui.shared import blocks, player, shell, stills, widgets
from carlier.ui.shared.visit import Visit

_SECONDS = 10


def show() -> None:
    with shell.page("check") as visit:
        left, right = st.columns([2, 3], gap="large")
        with left:
            blocks.prose(visit.words, "check.about")
            widgets.instance_picker(visit)
            found = _pasted(visit)
            if found and not found.optimal:
                _side(visit, "best" if found.optimum is None else "optimum", found.best, found)
            blocks.prose(visit.words, "check.test", quiet=True)
            blocks.copyable("carlier test -- python my_carlier.py", "test", visit.words)
        with right:
            if visit.instance.n <= MAX_WALK_JOBS:
                _by_hand(visit, found.given.order if found else None)
            elif found:
                _side(visit, "yours", found.given, found)


def _pasted(visit: Visit) -> Check | None:
    instance, words = visit.instance, words_about(visit.instance, visit.words)
    example = written(instance, instance.jobs, 8)
    text = widgets.kept(visit, st.text_area, "order", "", height=80, placeholder=example)
    if not (st.button(words.text("practice.check"), type="primary") or text.strip()):
        return None
    with blocks.refusals(words):
        found = visit.memo("check", (instance, text), lambda: check(instance, text, _SECONDS))
        with st.container(key="verdict"):
            blocks.note("good" if found.optimal else "info", together(found.verdict), words)
        return found
    return None


def _by_hand(visit: Visit, pasted: Order | None) -> None:
    instance, words = visit.instance, visit.words
    blocks.heading(words("reorder.title"))
    first = schrage(instance).order
    orders = {"start": pasted or first, "schrage": first, "labels": instance.labels(instance.jobs)}
    player.activity("activity_components.reorder", visit, orders)
    if instance.has_own_labels:
        blocks.prose(words, "instance.numbering", quiet=True)


def _side(visit: Visit, name: str, schedule: Schedule, found: Check) -> None:
    instance, words = visit.instance, words_about(visit.instance, visit.words)
    board = schedule_board(instance, schedule, found.given.cmax)
    a, b = critical_path(schedule)
    blocks.heading(words(f"check.side.{name}", cmax=schedule.cmax))
    stills.of_schedule(board, (500, 250), f"gantt-{name}", words)
    blocks.copyable(written(instance, schedule.order), f"order-{name}", words)
    blocks.prose(words, say("cli.path", a=a, b=b, jobs=written(instance, board.path, 40)))

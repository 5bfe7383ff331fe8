"""The Check page: the student's own order beside an optimal one."""

import streamlit as st

from carlier.figures.gantt import gantt
from carlier.lesson.overview import written
from carlier.messages import say, together
from carlier.practice.check import check
from carlier.run.board import schedule_board
from carlier.solver.critical import critical_path
from carlier.ui.shared import blocks, shell, widgets

_SECONDS = 10


def show() -> None:
    with shell.page("check") as visit:
        instance, words = visit.instance, visit.words
        blocks.prose(words, "check.about")
        widgets.instance_picker(visit)
        example = written(instance, instance.jobs, 8)
        text = widgets.kept(visit, st.text_area, "order", "", height=80, placeholder=example)
        if not (st.button(words.text("practice.check"), type="primary") or text.strip()):
            return
        found = visit.memo("check", (instance, text), lambda: check(instance, text, _SECONDS))
        verdict = together(found.verdict)
        blocks.note("good" if found.optimal else "info", verdict, words)
        if instance.has_own_labels:
            blocks.prose(words, "instance.numbering", quiet=True)
        sides = {"yours": found.given, "best" if found.optimum is None else "optimum": found.best}
        for column, (name, schedule) in zip(st.columns(2, gap="large"), sides.items()):
            board = schedule_board(instance, schedule, found.given.cmax)
            a, b = critical_path(schedule)
            with column:
                blocks.heading(words(f"check.side.{name}", cmax=schedule.cmax))
                blocks.picture(gantt(board, words, 620, 280), f"gantt-{name}")
                blocks.prose(
                    words,
                    say("cli.order", order=written(instance, schedule.order, 1000)),
                    say("cli.path", a=a, b=b, jobs=written(instance, board.path, 40)),
                )

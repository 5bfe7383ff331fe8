"""The Instance page: the ways in on the left, and what was understood on the right."""

from functools import partial
from html import escape

import streamlit as st

from carlier.instances.reading import MAX_MB
from carlier.instances.writers import WRITERS, columns_of, file_stem
from carlier.lesson.methods import words_about
from carlier.lesson.overview import overview_of, written
from carlier.lesson.titles import instance_title
from carlier.messages import say, together
from carlier.model import MAX_JOBS
from carlier.run.board import schedule_board
from carlier.run.walk import MAX_WALK_JOBS
from carlier.solver.schrage import schrage
from carlier.ui.pages.instance.ways_in import WAYS
from carlier.ui.shared import blocks, shell, stills, widgets
from carlier.ui.shared.delivery import download
from carlier.ui.shared.visit import Visit

_SECONDS = 5  # to prove the optimum
_COLUMNS = 12


def show() -> None:
    with shell.page("instance") as visit:
        left, right = st.columns([2, 3], gap="large")
        with left:
            way = widgets.choice(visit, "way", WAYS, "way", label_visibility="collapsed")
            with blocks.refusals(visit.words):
                WAYS[way](visit)
            limits = say("instance.limits", mb=MAX_MB, jobs=MAX_JOBS, walk=MAX_WALK_JOBS)
            if way in ("upload", "paste"):
                blocks.prose(visit.words, limits, quiet=True)
        with right:
            _understood(visit)


def _understood(visit: Visit) -> None:
    instance, words = visit.instance, visit.words
    blocks.heading(words("instance.title", name=instance_title(instance, words), n=instance.n))
    with st.container(horizontal=True, gap="xsmall"):
        if st.button(
            words.text("instance.walk"), type="primary", disabled=instance.n > MAX_WALK_JOBS
        ):
            shell.open_walkthrough()
        for extension, write in WRITERS.items():
            label = words.text("instance.download", format=extension.upper())
            download(label, partial(write, instance), f"{file_stem(instance)}.{extension}")
    if visit.entry.notes:
        blocks.note("info", together(list(visit.entry.notes)), words)
    _first_jobs(visit)
    if instance.has_own_labels:
        blocks.prose(words, "instance.numbering", quiet=True)
    board = visit.memo("preview", instance, lambda: schedule_board(instance, schrage(instance)))
    blocks.prose(words, "instance.preview", quiet=True)
    stills.of_schedule(board, (760, 250), "preview", words)
    seen = visit.memo("overview", instance, lambda: overview_of(instance, _SECONDS))
    blocks.prose(words_about(instance, words), *seen.lines(visit.entry.answers))
    if seen.result.optimal:
        with st.expander(words.text("instance.order")):
            blocks.copyable(written(instance, seen.result.order), "order", words)


def _first_jobs(visit: Visit) -> None:
    instance = visit.instance
    more = ["…"] if instance.n > _COLUMNS else []
    rows = [
        [visit.words.html("column.name") if name == "name" else f"<i>{name}</i>"]
        + [escape(str(value)[:30]) for value in values[:_COLUMNS]]
        + more
        for name, values in columns_of(instance).items()
    ]
    blocks.table(["<i>j</i>", *map(str, instance.jobs[:_COLUMNS]), *more], rows)

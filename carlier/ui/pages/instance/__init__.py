"""The Instance page: the ways to give an instance on the left, and what was read on the right."""

from functools import partial
from html import escape

import streamlit as st

from carlier.instances.reading import MAX_MB
from carlier.instances.writers import WRITERS, columns_of, file_stem
from carlier.lesson.instance_summary import instance_title, summary_of, written
from carlier.lesson.methods import words_about
from carlier.messages import say, together
from carlier.model import MAX_JOBS
from carlier.run.run import MAX_RUN_JOBS
from carlier.run.snapshot import schedule_snapshot
from carlier.solver.schrage import schrage
from carlier.ui.pages.instance.inputs import WAYS
from carlier.ui.shared import blocks, figures, page_frame, slow_work, widgets
from carlier.ui.shared.downloads import download
from carlier.ui.shared.session import Session

_SECONDS = 5  # to prove the optimum
_COLUMNS = 12


def show() -> None:
    with page_frame.page("instance") as session:
        left, right = st.columns([2, 3], gap="large")
        with left:
            way = widgets.choice(session, "way", WAYS, "way", **widgets.NO_LABEL)
            with blocks.refusals(session.words):
                WAYS[way](session)
            limits = say("instance.limits", mb=MAX_MB, jobs=MAX_JOBS, walk=MAX_RUN_JOBS)
            if way in ("upload", "paste"):
                blocks.aside(session.words, limits)
        with right:
            _understood(session)


def _understood(session: Session) -> None:
    instance, words = session.instance, session.words
    blocks.heading(words("instance.title", name=instance_title(instance, words), n=instance.n))
    with st.container(horizontal=True, gap="xsmall"):
        is_too_large = instance.n > MAX_RUN_JOBS
        if st.button(words.text("instance.walk"), type="primary", disabled=is_too_large):
            page_frame.open_walkthrough()
        for extension, write in WRITERS.items():
            label = words.text("instance.download", format=extension.upper())
            download(label, partial(write, instance), f"{file_stem(instance)}.{extension}")
    if session.entry.notes:
        blocks.note("info", together(list(session.entry.notes)), words)
    _first_jobs(session)
    if instance.has_own_labels:
        blocks.aside(words, "instance.numbering")
    snapshot = session.memo(
        "preview", instance, lambda: schedule_snapshot(instance, schrage(instance))
    )
    blocks.aside(words, "instance.preview")
    figures.of_schedule(snapshot, (760, 250), "preview", words)
    solve = partial(summary_of, instance, _SECONDS)
    if not (seen := slow_work.result_of(session, "overview", instance, solve)):
        return
    blocks.prose(words_about(instance, words), *seen.lines(session.entry.answers))
    if seen.result.optimal:
        with st.expander(words.text("instance.order")):
            blocks.copyable(written(instance, seen.result.order), "order", words)


def _first_jobs(session: Session) -> None:
    instance = session.instance
    more = ["…"] if instance.n > _COLUMNS else []
    rows = [
        [session.words.html("column.name") if name == "name" else f"<i>{name}</i>"]
        + [escape(str(value)[:30]) for value in values[:_COLUMNS]]
        + more
        for name, values in columns_of(instance).items()
    ]
    blocks.table(["<i>j</i>", *map(str, instance.jobs[:_COLUMNS]), *more], rows)

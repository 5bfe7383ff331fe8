"""The Worksheets page."""

from dataclasses import replace
from functools import partial

import streamlit as st

from carlier.export.files import zipped
from carlier.export.moodle import quiz
from carlier.export.worksheets import first_sheet, paper_files
from carlier.figures.theme import PRINT
from carlier.messages import Words, say
from carlier.model import Instance, Progress
from carlier.practice.exercises import ExerciseRequest, features_under, variants
from carlier.practice.questions import BY_HAND
from carlier.ui.shared import blocks, figures, page_frame, slow_work, widgets
from carlier.ui.shared.downloads import download, slow_download
from carlier.ui.shared.session import Session


def show() -> None:
    with page_frame.page("worksheets") as session:
        form, preview = st.columns([3, 2], gap="large")
        with form:
            blocks.prose(session.words, "worksheets.about")
            request = _request(session)
            words = replace(session.words, method=request.method)
            make = st.button(words.text("worksheets.make"), type="primary")
            instances = []
            if make or slow_work.was_started(session, "sheets", (request, words)):
                instances = _offer_files(session, request, words)
        with preview:
            sheet = first_sheet(instances[0] if instances else None, request, words)
            blocks.aside(words, f"worksheets.preview_{'made' if instances else 'blank'}")
            figures.of_scene(sheet, "sheet", "preview", words, PRINT)


def _request(session: Session) -> ExerciseRequest:
    session.fields.setdefault("method", session.options.method)  # the walkthrough's, if it can be
    method = widgets.choice(session, "method", BY_HAND, "method")
    with st.container(horizontal=True):
        defaults = {"sheet_jobs": 6, "iterations": 2, "count": 10, "sheet_seed": 1}
        jobs, length, count, seed = (widgets.number(session, *each) for each in defaults.items())
    blocks.aside(session.words, "worksheets.must_show")
    with st.container(horizontal=True):
        offered = features_under(method)
        features = [x for x in offered if widgets.kept(session, st.checkbox, x, x == "gap")]
    return ExerciseRequest(jobs, length, count, seed, tuple(features), method)


def _offer_files(session: Session, request: ExerciseRequest, words: Words) -> list[Instance]:
    def make(progress: Progress) -> tuple[list[Instance], dict[str, bytes]]:
        found = list(variants(request, lambda share: progress(share / 2)))
        return found, paper_files(found, request, words, lambda share: progress(0.5 + share / 2))

    if not (made := slow_work.result_of(session, "sheets", (request, words), make)):
        return []
    instances, files = made
    blocks.note("good", say("worksheets.ready", n=request.count), words)
    with st.container(horizontal=True, gap="xsmall"):
        download(words.text("worksheets.tasks"), lambda: files["tasks.pdf"], "tasks.pdf")
        download(words.text("worksheets.key"), lambda: files["key.pdf"], "key.pdf")
        download(words.text("worksheets.all"), lambda: zipped(files.items()), "worksheets.zip")
        moodle = partial(quiz, instances, request, words)
        slow_download(words.text("worksheets.moodle"), moodle, "moodle.xml")
    return instances

"""The Worksheets page."""

from functools import partial

import streamlit as st

from carlier.export.files import zipped
from carlier.export.moodle import quiz
from carlier.export.worksheets import paper_files
from carlier.messages import say
from carlier.model import Instance
from carlier.practice.exercises import ExerciseRequest, features_under, variants
from carlier.ui.shared import blocks, page_frame, widgets
from carlier.ui.shared.downloads import download, slow_download


def show() -> None:
    with page_frame.page("worksheets") as session:
        words = session.words
        method = session.options.method
        if not widgets.is_by_hand(session):
            return
        blocks.prose(
            words, "worksheets.about", say("worksheets.method", method=say(f"method.{method}"))
        )
        with st.container(horizontal=True):
            defaults = {"sheet_jobs": 6, "iterations": 2, "count": 10, "sheet_seed": 1}
            jobs, iterations, count, seed = (
                widgets.number(session, *each) for each in defaults.items()
            )
        blocks.prose(words, "worksheets.must_show", quiet=True)
        with st.container(horizontal=True):
            features = tuple(
                name
                for name in features_under(method)
                if widgets.kept(session, st.checkbox, name, False)
            )
        request = ExerciseRequest(jobs, iterations, count, seed, features, method)
        key = (request, words)
        if not (
            st.button(words.text("worksheets.make"), type="primary") or session.made("sheets", key)
        ):
            return
        with blocks.progress(words) as progress:

            def make() -> tuple[list[Instance], dict[str, bytes]]:
                found = list(variants(request, lambda share: progress(share / 2)))
                return found, paper_files(
                    found, request, words, lambda share: progress(0.5 + share / 2)
                )

            instances, files = session.memo("sheets", key, make)
        blocks.note("good", say("worksheets.ready", count=count), words)
        with st.container(horizontal=True, gap="xsmall"):
            download(words.text("worksheets.tasks"), lambda: files["tasks.pdf"], "tasks.pdf")
            download(words.text("worksheets.key"), lambda: files["key.pdf"], "key.pdf")
            download(words.text("worksheets.all"), lambda: zipped(files.items()), "worksheets.zip")
            slow_download(
                words.text("worksheets.moodle"),
                partial(quiz, instances, request, words),
                "moodle.xml",
            )

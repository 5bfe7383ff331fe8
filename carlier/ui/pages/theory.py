"""The Theory page. Its figures are steps of real runs, and each section opens its step."""

from functools import cache
from typing import NamedTuple

import streamlit as st

from carlier.instances.entries import Entry
from carlier.instances.samples import sample
from carlier.run.navigation import find
from carlier.run.run import Run
from carlier.run.steps import Step, given
from carlier.solver.options import TEXTBOOK, Options
from carlier.ui.shared import blocks, figures, page_frame


class TheorySection(NamedTuple):
    name: str  # its words are the catalogue's table theory.<name>
    figure: str
    at: str
    sample: str = "textbook"
    options: Options = TEXTBOOK


SECTIONS = (
    TheorySection("problem", "gantt", "0.start"),
    TheorySection("block", "gantt", "1.interference", "optimal-at-once"),
    TheorySection("schrage", "gantt", "1.schrage"),
    TheorySection("preemptive", "gantt", "1.relax"),
    TheorySection("path", "graph", "1.path"),
    TheorySection("theorem", "graph", "1.interference"),
    TheorySection("branching", "gantt", "1.child_b"),
    TheorySection("bounds", "tree", "2.close"),
    TheorySection("tests", "gantt", "1.tests", "elimination-test"),
    TheorySection("beyond", "gantt", "2.edges", "strategies", Options(edge_finding=True)),
    TheorySection("lab", "tree", "2.child_a-1", options=Options(method="lab")),
    TheorySection("due_dates", "gantt", "1.path", "pinedo"),
    TheorySection("baker_su", "tree", "2.close", "pinedo", Options(method="baker-su")),
)


def show() -> None:
    with page_frame.page("theory") as session:
        words = session.words
        for section in SECTIONS:
            title, *paragraphs = words.section(f"theory.{section.name}")
            text, figure = st.columns([6, 5], gap="large")
            with figure:
                figures.of_step(_step(section), section.figure, (480, 290), section.name, words)
            with text:
                blocks.heading(words(title))
                blocks.prose(words, *paragraphs)
                if st.button(words.text("compare.open"), key=f"open-{section.name}"):
                    session.go(Entry(sample(section.sample)), section.options, section.at)
                    page_frame.open_walkthrough()
        symbols, misprints = st.columns([6, 5], gap="large")
        with symbols:
            blocks.heading(words("symbols.title"))
            rows = [words.html(key).split(" | ") for key in words.section("symbols.row")]
            blocks.table([words.html("symbols.symbol"), words.html("symbols.meaning")], rows)
        with misprints:
            title, *paragraphs = words.section("misprints")
            blocks.heading(words(title))
            blocks.prose(words, *paragraphs)


@cache
def _step(section: TheorySection) -> Step:
    return given(find(Run(sample(section.sample), section.options), section.at))

"""The Practice page: a question, beside all that has been worked out so far."""

import secrets
from dataclasses import replace

import streamlit as st
from cachetools import LRUCache

from carlier.instances.cells import Entry
from carlier.lesson import notation
from carlier.lesson.explain import explain
from carlier.messages import Words, html, join, say
from carlier.model import Instance
from carlier.player.panels import data_cells
from carlier.practice.attempt import Attempt
from carlier.practice.exercises import LEVELS, variants
from carlier.practice.questions import Question
from carlier.run.board import board_of
from carlier.solver.iteration import Options
from carlier.ui.shared import blocks, shell, stills, widgets
from carlier.ui.shared.components import component
from carlier.ui.shared.visit import Visit

# When the control just used goes away with its question, the keyboard's focus must not go with it.
_REFOCUS = """
export default function ({ data }) {
  setTimeout(() => {
    if (!data || document.activeElement !== document.body) return;
    (document.querySelector(".stForm input") ?? document.querySelector(".question"))?.focus();
  }, 300);
}
"""


class _Attempts(LRUCache[tuple[Instance, Options], Attempt]):
    """The latest five, so that a look at another instance loses no progress."""

    def __init__(self) -> None:
        super().__init__(maxsize=5)


def show() -> None:
    with shell.page("practice") as visit:
        _toolbar(visit)
        attempt, words = _attempt(visit), visit.words
        left, right = st.columns([4, 7], gap="large")
        with left:
            if attempt.question:
                _ask(attempt, attempt.question, words)
            else:
                _score(attempt, words)
        with right:
            _board(attempt, words)


def _toolbar(visit: Visit) -> None:
    words = visit.words
    with st.container(horizontal=True, vertical_alignment="center"):
        widgets.instance_picker(visit)
        if st.button(words.text("practice.restart")):
            visit.state(_Attempts).pop((visit.instance, visit.options), None)
        st.space("stretch")
        level = widgets.choice(visit, "level", LEVELS, "level", label_visibility="collapsed")
        fresh = st.button(words.text("practice.fresh"))
    if fresh:
        seed = secrets.randbelow(100_000)
        made = next(variants(replace(LEVELS[level], seed=seed)))
        name = words.text("practice.exercise", seed=seed)
        visit.go(Entry(Instance(made.r, made.p, made.q, name=name)))


def _attempt(visit: Visit) -> Attempt:
    attempts = visit.state(_Attempts)
    key = (visit.instance, visit.options)
    if key not in attempts:
        attempts[key] = Attempt(visit.instance, visit.options)
    return attempts[key]


def _ask(attempt: Attempt, question: Question, words: Words) -> None:
    node = notation.node_name(attempt.step.record.node, words)
    blocks.heading(words("practice.where", k=attempt.iteration, node=node))

    def respond(text: str | None) -> None:
        if attempt.question is not question:  # a double click must not answer the next question
            return
        attempt.reveal() if text is None else attempt.answer(text)
        if attempt.question is not question:
            st.session_state["answer"] = ""

    st.html(
        f'<p class="question" tabindex="-1" aria-live="polite">{words.html(question.prompt)}</p>'
    )
    with st.form("question", border=False):
        if not question.choices:
            label = words.text("field.answer")
            st.text_input(
                label,
                key="answer",
                label_visibility="collapsed",
                placeholder=label,
                autocomplete="off",
            )
        with st.container(horizontal=True, gap="xsmall"):
            for choice in question.choices:
                st.form_submit_button(
                    words.text(f"choice.{choice}"), on_click=respond, args=(choice,)
                )
            if not question.choices:
                st.form_submit_button(
                    words.text("practice.check"),
                    type="primary",
                    on_click=lambda: respond(st.session_state["answer"]),
                )
            reveal = words.text("practice.reveal")
            st.form_submit_button(reveal, type="tertiary", on_click=respond, args=(None,))
    notes = "".join(blocks.note_html(*each, words) for each in attempt.feedback)
    if attempt.moved_on:
        notes = f'<p class="prose quiet">{words.html("practice.previous")}</p>{notes}'
    st.html(f'<div class="feedback" aria-live="polite">{notes}</div>')
    component("refocus", _REFOCUS)(data=attempt.asked.total(), key="refocus")


def _score(attempt: Attempt, words: Words) -> None:
    right, asked = attempt.first_try, attempt.asked
    blocks.heading(words("practice.score", right=right.total(), asked=asked.total()))
    for kind, message in attempt.feedback:
        blocks.note(kind, message, words)
    blocks.table(
        [words.html("practice.concept"), words.html("practice.first_try")],
        [
            [words.html(f"concept.{name}"), f"{right[name]} / {count}"]
            for name, count in asked.items()
        ],
    )
    st.html(f'<p class="prose">{html(join(explain(attempt.step, words).formulas, ", "))}</p>')


def _board(attempt: Attempt, words: Words) -> None:
    step = attempt.step
    # The children's changes belong to the children: the node's own data stay in view.
    node = replace(step, phase="relax") if step.phase.startswith("child") else step
    board = board_of(node)
    jobs = board.data.jobs
    rows = [[f"<i>{field}</i>", *cells] for field, cells in data_cells(board, jobs).items()]
    blocks.table(["<i>j</i>", *map(str, jobs)], rows)
    left, right = st.columns([4, 3])
    with left:
        stills.of_step(node, "gantt", (450, 320), "gantt", words)
    with right:
        stills.of_step(step, "tree", (340, 320), "tree", words)
    if attempt.notebook:
        blocks.prose(words, say("practice.so_far"), quiet=True)
        blocks.prose(words, *attempt.notebook)

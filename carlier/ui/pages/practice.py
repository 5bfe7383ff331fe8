"""The Practice page: a toolbar over the questions, which web/practice.js asks."""

import secrets
from dataclasses import replace

import streamlit as st
from msgspec.json import encode

from carlier.instances.entries import Entry
from carlier.messages import say
from carlier.model import Instance
from carlier.player.protocol import Name, Request, decode
from carlier.practice.attempt import Attempt
from carlier.practice.exercises import LEVELS, ExerciseRequest, request_for, variants
from carlier.practice.questions import BY_HAND
from carlier.solver.options import TEXTBOOK
from carlier.ui.shared import blocks, page_frame, player, widgets
from carlier.ui.shared.session import Session

_SEEDS = 100_000


class _Drill(Request, frozen=True):
    """The student's wish, at the end, for an exercise on what went wrong."""

    run_id: Name
    concepts: list[Name]


def show() -> None:
    with page_frame.page("practice") as session:
        words = session.words
        if (method := session.options.method) not in BY_HAND:
            _offer_other_methods(session)
            return
        with st.container(key="exercise-bar", horizontal=True, vertical_alignment="center"):
            level = widgets.choice(session, "level", LEVELS, "level", **widgets.NO_LABEL)
            fresh = st.button(words.text("practice.fresh"))
            if method != TEXTBOOK.method:
                blocks.aside(words, f"method.{method}")
            if session.options.mirror or session.options.edge_finding:
                blocks.aside(words, "practice.plain_run")
        if fresh:
            _begin(session, replace(LEVELS[level], seed=secrets.randbelow(_SEEDS)))
            return
        Attempt(session.instance, session.options)  # it refuses too many jobs
        said = player.mount_for_run("practice", session, triggers=["drill"]).get("drill")
        if said and (drill := decode(encode(said), _Drill)).run_id == session.run_id:
            _begin(session, request_for(drill.concepts, secrets.randbelow(_SEEDS)))


def _begin(session: Session, request: ExerciseRequest) -> None:
    made = next(variants(request.under(session.options.method)))
    name = session.words.text("practice.exercise", seed=request.seed)
    session.go(Entry(Instance(made.r, made.p, made.q, name=name)))


def _offer_other_methods(session: Session) -> None:
    words, chosen = session.words, say(f"method.{session.options.method}")
    blocks.note("info", say("app.not_by_hand", method=chosen), words)
    with st.container(horizontal=True):
        for method in BY_HAND:
            label = words.text("app.use_method", method=say(f"method.{method}"))
            st.button(label, on_click=session.set_option, args=("method", method))

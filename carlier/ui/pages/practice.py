"""The Practice page: a toolbar over the questions, which web/practice.js asks."""

import secrets
from dataclasses import replace

import streamlit as st
from msgspec import Struct

from carlier.instances.entries import Entry
from carlier.model import Instance
from carlier.player.protocol import Name, decode, encode
from carlier.practice.attempt import Attempt
from carlier.practice.exercises import LEVELS, ExerciseRequest, request_for, variants
from carlier.solver.options import TEXTBOOK
from carlier.ui.shared import blocks, page_frame, player, widgets
from carlier.ui.shared.session import Session

_SEEDS = 100_000


class _Drill(Struct, frozen=True, forbid_unknown_fields=True):
    """The student's wish, at the end, for an exercise on what went wrong."""

    run_id: Name
    concepts: list[Name]


def show() -> None:
    with page_frame.page("practice") as session:
        words = session.words
        if not widgets.is_by_hand(session):
            return
        with st.container(key="exercise-bar", horizontal=True, vertical_alignment="center"):
            level = widgets.choice(session, "level", LEVELS, "level", label_visibility="collapsed")
            fresh = st.button(words.text("practice.fresh"))
            if (method := session.options.method) != TEXTBOOK.method:
                blocks.prose(words, f"method.{method}", quiet=True)
            if session.options.mirror or session.options.edge_finding:
                blocks.prose(words, "practice.plain_run", quiet=True)
        if fresh:
            _begin(session, replace(LEVELS[level], seed=secrets.randbelow(_SEEDS)))
            return
        Attempt(session.instance, session.options)  # it refuses too many jobs
        said = player.mount_for_run(
            "player_component.practice", session, on_drill_change=lambda: None
        ).get("drill")
        if said and (drill := decode(encode(said), _Drill)).run_id == session.run_id:
            _begin(session, request_for(drill.concepts, secrets.randbelow(_SEEDS)))


def _begin(session: Session, request: ExerciseRequest) -> None:
    made = next(variants(request.under(session.options.method)))
    name = session.words.text("practice.exercise", seed=request.seed)
    session.go(Entry(Instance(made.r, made.p, made.q, name=name)))

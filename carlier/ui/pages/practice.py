"""The Practice page: a toolbar over the questions, which web/practice.js asks."""

import secrets
from dataclasses import replace

import streamlit as st
from msgspec import Struct

from carlier.instances.cells import Entry
from carlier.model import Instance
from carlier.player.protocol import Name, decode, encode
from carlier.practice.attempt import Attempt
from carlier.practice.exercises import LEVELS, Request, request_for, variants
from carlier.solver.options import TEXTBOOK
from carlier.ui.shared import blocks, player, shell, widgets
from carlier.ui.shared.visit import Visit

_SEEDS = 100_000


class _Drill(Struct, frozen=True, forbid_unknown_fields=True):
    """The student's wish, at the end, for an exercise on what went wrong."""

    run: Name
    concepts: list[Name]


def show() -> None:
    with shell.page("practice") as visit:
        words = visit.words
        if not widgets.is_by_hand(visit):
            return
        with st.container(horizontal=True, vertical_alignment="center"):
            widgets.instance_picker(visit)
            if (method := visit.options.method) != TEXTBOOK.method:
                blocks.prose(words, f"method.{method}", quiet=True)
            if visit.options.mirror or visit.options.edge_finding:
                blocks.prose(words, "practice.plain_run", quiet=True)
            st.space("stretch")
            level = widgets.choice(visit, "level", LEVELS, "level", label_visibility="collapsed")
            fresh = st.button(words.text("practice.fresh"))
        if fresh:
            _begin(visit, replace(LEVELS[level], seed=secrets.randbelow(_SEEDS)))
            return
        Attempt(visit.instance, visit.options)  # it refuses too many jobs
        said = player.activity(
            "activity_components.practice", visit, on_drill_change=lambda: None
        ).get("drill")
        if said and (drill := decode(encode(said), _Drill)).run == visit.run:
            _begin(visit, request_for(drill.concepts, secrets.randbelow(_SEEDS)))


def _begin(visit: Visit, request: Request) -> None:
    made = next(variants(request.under(visit.options.method)))
    name = visit.words.text("practice.exercise", seed=request.seed)
    visit.go(Entry(Instance(made.r, made.p, made.q, name=name)))

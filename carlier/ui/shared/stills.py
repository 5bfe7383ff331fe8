"""A figure on a page other than the walkthrough, with a button that enlarges it."""

from collections.abc import Callable

import streamlit as st
from msgspec import Struct

from carlier.figures.enlarged import Enlarged, enlarged_gantt
from carlier.figures.gantt import gantt
from carlier.figures.of_step import PLAIN, Size, figures_of
from carlier.figures.scene import Scene
from carlier.messages import Words
from carlier.player.closer import as_wished, atlas_of
from carlier.player.frames import DARKER, labels_of, pane_of
from carlier.player.protocol import Name, Wish, decode, encode
from carlier.player.routes import plotly_path
from carlier.run.board import Board
from carlier.run.steps import Step
from carlier.run.walk import MAX_WALK_JOBS
from carlier.ui.shared import blocks
from carlier.ui.shared.components import base_path, mount
from carlier.ui.shared.visit import current


class _Asked(Struct, frozen=True, forbid_unknown_fields=True):
    id: Name
    wish: Wish


def of_step(step: Step, name: str, size: Size, key: str, words: Words) -> Scene:
    scene = figures_of(step, words, {name: size})[name]
    _show(scene, name, key, words, lambda wish: as_wished(step, name, words, PLAIN, wish))
    return scene


def of_schedule(board: Board, size: Size, key: str, words: Words) -> Scene:
    """A Gantt chart."""
    scene = current().memo(f"still-{key}", (board, words), lambda: gantt(board, words, *size))
    if board.data.n > MAX_WALK_JOBS:
        blocks.picture(scene, key)
    else:
        _show(
            scene, "gantt", key, words, lambda w: enlarged_gantt(board, words, (w.width, w.height))
        )
    return scene


def _show(
    scene: Scene, name: str, key: str, words: Words, enlarge: Callable[[Wish], Enlarged]
) -> None:
    answer = None
    if said := st.session_state.get(key, {}).get("asked"):
        asked = decode(encode(said), _Asked)
        answer = {"id": asked.id, "atlas": atlas_of(enlarge(asked.wish))}
    data = {
        "name": name,
        "picture": blocks.picture_html(scene),
        "pane": pane_of(name, scene.width, scene.height, words),
        "labels": labels_of(words),
        "dark": DARKER,
        "plotly": base_path() + plotly_path(),
        "answer": answer,
    }
    mount("figure_component.figure", data, key=key, on_asked_change=lambda: None)

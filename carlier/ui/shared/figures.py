"""A figure on a page other than the walkthrough, with a button that enlarges it."""

from collections.abc import Callable
from functools import partial

import streamlit as st
from msgspec.json import encode

from carlier.figures.enlarged import Enlarged, enlarged_gantt
from carlier.figures.gantt import gantt
from carlier.figures.legend import legend_scene
from carlier.figures.scene import Scene
from carlier.figures.step_figures import PLAIN, Size, figures_of
from carlier.figures.theme import LIGHT, Palette
from carlier.messages import Words
from carlier.player.assets import plotly_path
from carlier.player.frames import DARKER, labels_of, pane_of
from carlier.player.protocol import Name, Request, Viewport, decode
from carlier.player.zoom_and_details import enlarged_for, enlargement_of
from carlier.run.run import MAX_RUN_JOBS
from carlier.run.snapshot import Snapshot
from carlier.run.steps import Step
from carlier.ui.shared import blocks
from carlier.ui.shared.components import base_path, mount
from carlier.ui.shared.session import current

_Enlarge = Callable[[Viewport], Enlarged]


class _EnlargeClick(Request, frozen=True):
    id: Name
    viewport: Viewport


def of_step(step: Step, name: str, size: Size, key: str, words: Words) -> None:
    make = partial(figures_of, step, words, {name: size})
    scenes = current().memo(f"figure-{key}", (step, words), make)
    _show(scenes[name], name, key, words, partial(enlarged_for, step, name, words, PLAIN))


def of_schedule(snapshot: Snapshot, size: Size, key: str, words: Words) -> Scene:
    """A Gantt chart."""
    scene = current().memo(f"still-{key}", (snapshot, words), lambda: gantt(snapshot, words, *size))
    if snapshot.data.n > MAX_RUN_JOBS:
        blocks.picture(scene, key)
    else:
        _show(scene, "gantt", key, words, lambda box: enlarged_gantt(snapshot, words, box.size))
    return scene


def of_scene(scene: Scene, name: str, key: str, words: Words, paper: Palette | None = None) -> None:
    """A picture of a file, which is enlarged just as it is."""
    whole = Enlarged([scene], [legend_scene([], scene.width)])
    _show(scene, name, key, words, lambda viewport: whole, paper)


def _show(
    scene: Scene, name: str, key: str, words: Words, enlarge: _Enlarge, paper: Palette | None = None
) -> None:
    def reply(asked: _EnlargeClick) -> dict[str, object]:
        figure = enlarge(asked.viewport)
        return {"id": asked.id, "enlargement": enlargement_of(figure, paper or LIGHT)}

    answer = None
    if said := st.session_state.get(key, {}).get("asked"):
        asked = decode(encode(said), _EnlargeClick)
        answer = current().memo(f"enlarged-{key}", asked.id, partial(reply, asked))
    data = {
        "name": name,
        "picture": blocks.picture_html(scene, paper),
        "pane": pane_of(name, words),
        "labels": labels_of(words),
        "dark": DARKER,
        "plotly": base_path() + plotly_path(),
        "answer": answer,
    }
    mount("figure_component.figure", data, key=key, triggers=["asked"])

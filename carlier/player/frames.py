"""A step as the player shows it: HTML, Plotly figures, and where each control leads."""

import json
from pathlib import Path
from typing import Any

from carlier.figures.of_step import PLAIN, Size, View, figures_of
from carlier.figures.theme import DARK, LIGHT, Palette
from carlier.lesson.explain import explain
from carlier.messages import Words, html, plain
from carlier.player import panels
from carlier.render.to_plotly import to_plotly
from carlier.run.goals import moves, names_of
from carlier.run.steps import Step
from carlier.run.walk import Walk

SIZES: dict[str, Size] = {
    "gantt": (540, 322),
    "graph": (350, 322),
    "tree": (420, 322),
    "bounds": (290, 104),
}
_FOLDER = Path(__file__).parent / "web"
SCRIPT = "".join(
    (_FOLDER / name).read_text("utf-8") for name in ("stage.js", "screen.js", "player.js")
)
STYLE = (_FOLDER / "player.css").read_text("utf-8")


def frame_of(
    step: Step, words: Words, view: View = PLAIN, palette: Palette = LIGHT
) -> dict[str, Any]:
    said = explain(step, words)
    figures = {
        name: {
            "plot": compact(to_plotly(scene, palette)),
            "alt": scene.alt,
            "spots": [[*map(round, s[:4]), html(s.hint), s.goal] for s in scene.spots],
        }
        for name, scene in figures_of(step, words, SIZES, view).items()
    }
    return {
        "id": str(step.position),
        "names": names_of(step),
        "index": step.index,
        "line": step.phase,
        "moves": moves(step),
        "spoken": " ".join(
            map(plain, (said.title, *(said.story or (said.text, *said.formulas[:2]))))
        ),
        "figures": figures,
        "slots": {
            "title": html(said.title),
            "body": panels.explanation(said),
            "status": panels.status(step),
            "data": panels.node_data(step, words),
            "state": panels.search_state(step, words),
        },
    }


def setup_of(walk: Walk, words: Words) -> dict[str, Any]:
    """What stays the same from frame to frame."""
    off = {"edges": not walk.options.edge_finding, "tests": not walk.options.elimination}
    lines = [key.removeprefix("code.") for key in words.section("code")]
    return {
        "lang": words.lang,
        "labels": {key.removeprefix("player."): words.text(key) for key in words.section("player")},
        "figures": {name: [words.text(f"figure.{name}"), *size] for name, size in SIZES.items()},
        "code": [[line, words.html(f"code.{line}")] for line in lines if not off.get(line)],
        "dark": {LIGHT[colour]: DARK[colour] for colour in LIGHT},
    }


def compact(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))

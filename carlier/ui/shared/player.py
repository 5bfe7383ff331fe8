"""The player as a Streamlit component. st.plotly_chart would blank the figures at every step."""

from pathlib import Path
from typing import Any

import streamlit as st
from plotly.offline import get_plotlyjs

from carlier.player.frames import SCRIPT, STYLE, setup_of
from carlier.player.replies import OFFERS, frames_near, seek
from carlier.ui.shared import blocks
from carlier.ui.shared.visit import Visit

_KEY = "player"
_SCRIPT = SCRIPT + (Path(__file__).parent / "bridge.js").read_text("utf-8")


def answer(visit: Visit) -> dict[str, Any]:
    """Act on the player's latest request, and return the data that answers it."""
    request = st.session_state.get(_KEY, {}).get("request") or {}
    if request:
        visit.fields["has_plotly"] = request["ready"]
    if request.get("run") == visit.run and request.get("action") in OFFERS:
        visit.set_option(request["action"], True, at="last")
    if request.get("run") != visit.run:
        request = {}

    walk, words = visit.walk, visit.words
    goal = request.get("goal", visit.at)
    # The page also runs for other reasons, and then a request must not be worked on twice.
    sought = (visit.run, request.get("id"), goal)
    found = dict(
        visit.memo("sought", sought, lambda: seek(walk, goal, request.get("budget"), words))
    )
    edition = f"{visit.lang} {visit.view}"
    reply = {"goal": goal, "frames": []}
    if step := found.pop("step", None):
        visit.at = reply["id"] = str(step.position)
        have = request["have"] if request.get("edition") == edition else ()
        waiting = request.get("waiting", True)
        reply["frames"] = frames_near(step, have, words, visit.view, waiting=waiting)
    return {
        "run": visit.run,
        "edition": edition,
        "request": request.get("id"),
        "at": visit.at,
        "setup": setup_of(walk, words),
        "reply": {**reply, **found, "steps": walk.steps},
        # Five megabytes, sent once to each visitor. It comes from here, not from the internet.
        "library": None if visit.fields.get("has_plotly") else get_plotlyjs(),
    }


def show(data: dict[str, Any]) -> None:
    blocks.component("player", _SCRIPT, STYLE)(data=data, key=_KEY, on_request_change=lambda: None)

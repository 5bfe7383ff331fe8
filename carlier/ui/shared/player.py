"""The player as a Streamlit component. st.plotly_chart would blank the figures at every step.

Streamlit only tells the player which run to show. For frames it goes to player/routes.py.
"""

from typing import Any

from carlier.player.frames import setup_of
from carlier.player.replies import OFFERS
from carlier.player.routes import plotly_path
from carlier.player.sources import walk_of
from carlier.ui.shared.browser_state import Place
from carlier.ui.shared.components import base_path, mount
from carlier.ui.shared.visit import Visit


def activity(script: str, visit: Visit, more: object = None, **callbacks: Any) -> Any:
    """Mount a script that talks to the player's routes about the visitor's run."""
    data = {
        "place": Place(run=visit.run, source=visit.source, at=visit.at),
        "setup": setup_of(visit.instance, visit.options, visit.words),
        "base": base_path(),
        "plotly": plotly_path(),
        "more": more,
    }
    return mount(script, data, key=script.partition(".")[2], **callbacks)


def show(visit: Visit) -> None:
    walk_of(visit.instance, visit.options)  # it refuses too many jobs
    said = activity("player_component.walkthrough", visit, on_offer_change=lambda: None)
    for option in OFFERS:
        if said.get("offer") == {"run": visit.run, "option": option} and visit.options.takes(
            option
        ):
            visit.set_option(option, True, at="last")

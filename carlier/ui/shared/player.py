"""The player as a Streamlit component. st.plotly_chart would blank the figures at every step.

Streamlit only tells the player which run to show. For frames it goes to player/routes.py.
"""

from typing import Any

from carlier.player.assets import plotly_path
from carlier.player.frame_replies import OFFERS
from carlier.player.frames import setup_of
from carlier.player.shared_runs import run_of
from carlier.ui.shared.browser_state import place_of
from carlier.ui.shared.components import base_path, mount
from carlier.ui.shared.session import Session


def mount_for_run(name: str, session: Session, more: object = None, **rest: Any) -> Any:
    """Mount a function of web/player_component.js, which talks to the player's routes."""
    data = {
        "place": place_of(session),
        "setup": setup_of(session.instance, session.options, session.words),
        "base": base_path(),
        "plotly": plotly_path(),
        "more": more,
    }
    return mount(f"player_component.{name}", data, key=name, **rest)


def show(session: Session) -> None:
    run_of(session.instance, session.options)  # it refuses too many jobs
    said = mount_for_run("walkthrough", session, triggers=["offer"]).get("offer")
    for option in filter(session.options.takes, OFFERS):
        if said == {"run_id": session.run_id, "option": option}:
            session.set_option(option, True, at="last")

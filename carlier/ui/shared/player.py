"""The player as a Streamlit component. st.plotly_chart would blank the figures at every step.

Streamlit only tells the player which run to show. For frames it goes to player/routes.py.
"""

from typing import Any

from carlier.player.frame_replies import OFFERS
from carlier.player.frames import setup_of
from carlier.player.routes import plotly_path
from carlier.player.shared_runs import run_of
from carlier.ui.shared.browser_state import place_of
from carlier.ui.shared.components import base_path, mount
from carlier.ui.shared.session import Session


def mount_for_run(script: str, session: Session, more: object = None, **callbacks: Any) -> Any:
    """Mount a script that talks to the player's routes about the visitor's run."""
    data = {
        "place": place_of(session),
        "setup": setup_of(session.instance, session.options, session.words),
        "base": base_path(),
        "plotly": plotly_path(),
        "more": more,
    }
    return mount(script, data, key=script.partition(".")[2], **callbacks)


def show(session: Session) -> None:
    run_of(session.instance, session.options)  # it refuses too many jobs
    said = mount_for_run("player_component.walkthrough", session, on_offer_change=lambda: None)
    for option in OFFERS:
        if said.get("offer") == {
            "run_id": session.run_id,
            "option": option,
        } and session.options.takes(option):
            session.set_option(option, True, at="last")

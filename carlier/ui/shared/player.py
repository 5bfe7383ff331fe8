"""The player as a Streamlit component. st.plotly_chart would blank the figures at every step.

Streamlit only tells the player which run to show. For frames it goes to player/routes.py.
"""

from carlier.player.assets import STYLE
from carlier.player.frames import setup_of
from carlier.player.replies import OFFERS
from carlier.player.routes import plotly_path
from carlier.ui.shared.browser import Place
from carlier.ui.shared.components import base_path, mount
from carlier.ui.shared.visit import Visit


def show(visit: Visit) -> None:
    data = {
        "place": Place(run=visit.run, source=visit.source, at=visit.at),
        "setup": setup_of(visit.walk.options, visit.words),  # a walk refuses too many jobs
        "base": base_path(),
        "plotly": plotly_path(),
    }
    said = mount("bridge", data, key="player", style=STYLE, on_offer_change=lambda: None)
    for option in OFFERS:
        if said.get("offer") == {"run": visit.run, "option": option}:
            visit.set_option(option, True, at="last")

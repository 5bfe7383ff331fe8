"""The obvious way to step, to measure against: st.button, and st.plotly_chart for each figure.

The figures are the player's own, made once beforehand, so only the drawing is compared.
"""

from typing import Any

import plotly.graph_objects as go
import streamlit as st

import carlier
from carlier.figures.step_figures import figures_of
from carlier.messages import Words
from carlier.player.frames import LAPTOP
from carlier.render.to_plotly import to_plotly


@st.cache_resource
def figures() -> list[list[Any]]:
    sizes = {name: LAPTOP[name] for name in ("gantt", "graph", "tree")}
    return [
        [
            go.Figure(to_plotly(scene)).update_layout(meta=step.index)
            for scene in figures_of(step, Words(), sizes).values()
        ]
        for step in carlier.walkthrough(carlier.sample()).steps
    ]


st.set_page_config(layout="wide")
st.session_state.setdefault("step", 0)
if st.button("Next step"):
    st.session_state["step"] += 1
for k, column in enumerate(st.columns([540, 350, 420])):
    column.plotly_chart(figures()[st.session_state["step"]][k], key=f"chart{k}", theme=None)

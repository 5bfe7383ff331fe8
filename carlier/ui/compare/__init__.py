"""The Compare page, in three parts. Only the part in view is computed."""

import streamlit as st

from carlier.ui import shell, widgets
from carlier.ui.compare import experiment, heuristics, ideas

_PARTS = {"ideas": ideas.show, "heuristics": heuristics.show, "experiment": experiment.show}


def show() -> None:
    with shell.page("compare") as visit:
        with st.container(horizontal=True):
            part = widgets.choice(visit, "part", _PARTS, "compare", label_visibility="collapsed")
            if part != "experiment":
                widgets.instance_picker(visit)
        _PARTS[part](visit)

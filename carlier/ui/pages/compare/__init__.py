"""The Compare page, in three parts. Only the part in view is computed."""

import streamlit as st

from carlier.ui.pages.compare import experiment, heuristics, ideas
from carlier.ui.shared import shell, widgets

_PARTS = {"ideas": ideas.show, "heuristics": heuristics.show, "experiment": experiment.show}


def show() -> None:
    with shell.page("compare") as visit:
        with st.container(horizontal=True):
            part = widgets.choice(visit, "part", _PARTS, "compare", label_visibility="collapsed")
            if part != "experiment":
                widgets.instance_picker(visit)
        _PARTS[part](visit)

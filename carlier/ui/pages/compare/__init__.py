"""The Compare page, in three parts. Only the part in view is computed."""

import streamlit as st

from carlier.ui.pages.compare import experiment, heuristics, methods
from carlier.ui.shared import page_frame, widgets

_PARTS = {"ideas": methods.show, "heuristics": heuristics.show, "experiment": experiment.show}


def show() -> None:
    with page_frame.page("compare") as session:
        with st.container(horizontal=True):
            part = widgets.choice(session, "part", _PARTS, "compare", label_visibility="collapsed")
            if part != "experiment":
                widgets.instance_picker(session)
        _PARTS[part](session)

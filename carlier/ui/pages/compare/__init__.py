"""The Compare page, in three parts. Only the part in view is computed."""

from carlier.ui.pages.compare import experiment, heuristics, methods
from carlier.ui.shared import page_frame, widgets

_PARTS = {"ideas": methods.show, "heuristics": heuristics.show, "experiment": experiment.show}


def show() -> None:
    with page_frame.page("compare") as session:
        part = widgets.choice(session, "part", _PARTS, "compare", **widgets.NO_LABEL)
        _PARTS[part](session)

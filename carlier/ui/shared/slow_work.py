"""Work that may take a while: it shows its progress, and can be cancelled."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TypeVar

import streamlit as st

from carlier.model import Progress
from carlier.ui.shared import blocks
from carlier.ui.shared.session import Session

T = TypeVar("T")
_QUIET_SECONDS, _UPDATE_SECONDS = 0.5, 0.2


@dataclass
class _Work:
    """By the name of each piece of work: the key with which it was last started, or cancelled."""

    started: dict[str, object] = field(default_factory=dict)
    cancelled: dict[str, object] = field(default_factory=dict)


def result_of(session: Session, name: str, key: object, make: Callable[[Progress], T]) -> T | None:
    """As `session.memo` gives it; or None if the visitor has cancelled the work.

    A click makes Streamlit run the page anew, which ends this run at its next report of progress.
    """
    words, cancelled = session.words, session.state(_Work).cancelled
    session.state(_Work).started[name] = key
    # The place is always there, or all that follows it on the page would be made anew.
    place = st.container(key=f"waiting-{name}").empty()
    if name in cancelled and cancelled[name] == key:
        with place.container(horizontal=True, vertical_alignment="center"):
            blocks.aside(words, "app.cancelled")
            st.button(words.text("app.resume"), f"resume-{name}", on_click=cancelled.clear)
        return None
    next_update, bar = time.monotonic() + _QUIET_SECONDS, None

    def report(share: float) -> None:
        nonlocal next_update, bar
        if time.monotonic() < next_update:
            return
        if bar is None:
            with place.container(horizontal=True, vertical_alignment="center"):
                bar = st.progress(0.0)
                label, note = words.text("download.cancel"), {name: key}
                st.button(label, f"cancel-{name}", on_click=cancelled.update, args=(note,))
        bar.progress(min(1.0, share), words.text("app.working"))
        next_update = time.monotonic() + _UPDATE_SECONDS

    result = session.memo(name, key, lambda: make(report))
    place.empty()
    return result


def was_started(session: Session, name: str, key: object) -> bool:
    """For work that waits for a button, and should then go on through later runs of the page."""
    return session.state(_Work).started.get(name) == key

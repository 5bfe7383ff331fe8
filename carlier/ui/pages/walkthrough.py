"""The Walkthrough page: the player, and its two menus in the header."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from urllib.parse import urlencode

import streamlit as st

from carlier.export.figure import Figure, figure_of
from carlier.figures.step_figures import FIGURES
from carlier.instances.writers import file_stem
from carlier.messages import say
from carlier.player.outline import changed_options
from carlier.solver.open_nodes import STRATEGIES
from carlier.solver.options import METHODS
from carlier.ui.shared import blocks, page_frame, player, widgets
from carlier.ui.shared.session import Session


def show() -> None:
    with page_frame.page("walkthrough", _options_menu, _share_menu) as session:
        player.show(session)


def _options_menu(session: Session) -> None:
    """Its button counts the options that make this another run than the textbook's."""
    label, changed = session.words.text("toolbar.options"), changed_options(session.options)
    _menu(f"{label} ({len(changed)})" if changed else label, "options", _options, session)


def _share_menu(session: Session) -> None:
    _menu(session.words.text("toolbar.share"), "share", _share, session)


def _menu(label: str, name: str, content: Callable[[Session], None], session: Session) -> None:
    """Its content is made only while it is open."""
    key = f"menu-{name}"
    st.session_state[key] = st.session_state.get(key, False)  # or a new label would close it
    menu = st.popover(label, key=key, on_change="rerun")
    if menu.open:
        with menu, blocks.refusals(session.words):
            content(session)


def _options(session: Session) -> None:
    words = session.words

    def set_view(name: str, value: bool) -> None:
        session.view = replace(session.view, **{name: value})

    def offer(widget: widgets.Widget, name: str, **rest: object) -> None:
        is_of_the_run = hasattr(session.options, name)
        value = getattr(session.options if is_of_the_run else session.view, name)
        change = partial(session.set_option if is_of_the_run else set_view, name)
        if session.options.takes(name):
            widgets.bound(widget, name, words.text(f"field.{name}"), value, change, **rest)

    for name, choices in (("method", METHODS), ("strategy", STRATEGIES)):
        offer(st.radio, name, options={each: words.text(f"{name}.{each}") for each in choices})
    for name in ("elimination", "edge_finding", "mirror", "pairs", "third"):
        offer(st.toggle, name)


def _share(session: Session) -> None:
    words, view = session.words, session.view
    if "held" in session.query:
        blocks.note("info", say("toolbar.too_long"), words)
    else:
        blocks.prose(words, "toolbar.link")
        blocks.copyable(f"{st.context.url}?{urlencode(session.query, safe=':,')}", "share", words)
    step = session.step

    def figure(name: str, extension: str) -> Figure:
        return figure_of(step, name, words, view)

    for name in FIGURES:
        blocks.aside(words, f"figure.{name}")
        stem = f"{file_stem(session.instance)}-{step.iteration}-{step.phase}-{name}"
        widgets.figure_downloads(partial(figure, name), stem, words)
    label, export = words.text("toolbar.more"), page_frame.script_of("export")
    st.page_link(export, label=label, query_params=session.query, icon=":material/arrow_forward:")

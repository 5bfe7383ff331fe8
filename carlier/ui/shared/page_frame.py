"""What every page has around it. Each page calls this itself, so a deep link needs no app.py."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from carlier.player.text_panels import note_html
from carlier.ui.shared import blocks, browser_state, downloads, widgets
from carlier.ui.shared.session import Session

# The menu: what everyone uses, and then a group for each audience.
FOR_ALL = ("walkthrough", "instance")
GROUPS = {
    "students": ("theory", "practice", "check"),
    "teachers": ("export", "worksheets", "compare"),
}
PAGES = (*FOR_ALL, *(name for names in GROUPS.values() for name in names))
_ABOUT_AN_INSTANCE = ("walkthrough", "practice", "check", "export", "compare")
_ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><path fill="#f0a020" '
    'd="M0 2h7v5H0z"/><path fill="#0b66a3" d="M7 9h9v5H7z"/></svg>'
)
Slot = Callable[[Session], None]


def script_of(name: str) -> str:
    return f"pages/{name}.py"


@contextmanager
def page(name: str, *menus: Slot, needs_position: bool = False) -> Iterator[Session]:
    """The header row, with any two menus of the page's own; then the page, or its refusal."""
    session = browser_state.restore()
    browser_state.save_place(session, needs_position=needs_position)  # before any slow work
    words, run_id = session.words, session.run_id
    title = f"{words.text(f'page.{name}')} · {words.text('app.name')}"
    st.set_page_config(page_title=title, page_icon=_ICON, layout="wide")
    slots = _header(name, session)
    with st.container(key=f"page-{name}"):
        heading = f"<h1>{words.html(f'page.{name}')}</h1>"
        st.html(heading + (note_html("bad", session.trouble, words) if session.trouble else ""))
        with blocks.refusals(words):
            yield session
    if session.run_id != run_id:  # the page chose another run, so what is above it is out of date
        st.rerun()
    # These come after the page. Otherwise a menu could show a new option while a click still went
    # to the old run, and was lost with it.
    for slot, menu in zip(slots, menus):
        with slot:
            menu(session)
    browser_state.save_entries(session)
    downloads.announce(session)


def open_walkthrough() -> None:
    st.switch_page(script_of("walkthrough"))


def _header(active: str, session: Session) -> tuple[DeltaGenerator, DeltaGenerator]:
    """One row: the instance, the menu and the language. It returns places for a page's menus."""
    words = session.words
    with st.container(key="header", horizontal=True, wrap=False, gap="xxsmall"):
        with st.container(key="brand", width="content"):
            st.html(f'<span class="brand">{words.html("app.name")}</span>')
        if active in _ABOUT_AN_INSTANCE:
            widgets.instance_picker(session)
        options = st.container(key="options-slot", width="content")
        st.space("stretch")
        _menu(active, session)
        share = st.container(key="share-slot", width="content")
        label, change = words.text("app.language"), partial(setattr, session, "lang")
        look = {"options": widgets.LANGUAGE_NAMES, "required": True, **widgets.NO_LABEL}
        widgets.bound_in_any_language(
            st.segmented_control, "language", label, session.lang, change, **look
        )
    return options, share


def _menu(active: str, session: Session) -> None:
    words, query = session.words, session.query

    def link(name: str, purpose: str = "") -> None:
        key = f"{'entry' if purpose else 'link'}-{name}" + ("-active" if name == active else "")
        with st.container(key=key, width="content", gap=None):
            st.page_link(script_of(name), label=words.text(f"page.{name}"), query_params=query)
            if purpose:
                st.html(f'<p class="purpose quiet">{purpose}</p>')

    for name in FOR_ALL:
        link(name)
    for group, names in GROUPS.items():
        label, key = words.text(f"menu.{group}"), f"group-{group}-at-{active}"
        if active in names:
            label, key = f"{label}: {words.text(f'page.{active}')}", f"{key}-active"
        with st.popover(label, type="tertiary", key=key):  # with a new key, it is closed again
            for name in names:
                link(name, words.html(f"menu.{name}"))
    with st.popover(words.text("menu.all"), type="tertiary", key=f"phone-menu-at-{active}"):
        for name in PAGES:
            st.page_link(script_of(name), label=words.text(f"page.{name}"), query_params=query)

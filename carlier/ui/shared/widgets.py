"""Widgets whose values outlive the page and the language they were set in."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Annotated, Any

import streamlit as st
from msgspec import Meta

from carlier.export.figure import FIGURE_FORMATS, Figure
from carlier.instances.entries import Entry
from carlier.instances.samples import SAMPLES, sample
from carlier.lesson.titles import instance_title
from carlier.messages import Words, say
from carlier.practice.questions import BY_HAND
from carlier.ui.shared import blocks
from carlier.ui.shared.components import mount
from carlier.ui.shared.downloads import download
from carlier.ui.shared.session import Session, current

Widget = Callable[..., Any]
WHOLE_NUMBER = Annotated[int, Meta(gt=-(2**53), lt=2**53)]  # as a browser's numbers are


def bound(
    widget: Widget, key: str, value: Any, change: Callable[[Any], object], /, **rest: Any
) -> Any:
    """A widget that shows a value kept elsewhere, and reports changes before the page is drawn."""
    # The browser reports a choice by its label, so a label in the last language would look like
    # a change. With a key for each language it is ignored.
    return bound_in_any_language(widget, f"{key}-{current().lang}", value, change, **rest)


def bound_in_any_language(
    widget: Widget, key: str, value: Any, change: Callable[[Any], object], /, **rest: Any
) -> Any:
    """The same, for a widget whose choices read alike in every language."""
    st.session_state[key] = value

    def changed() -> None:
        if st.session_state[key] != value:  # overlapping runs can report a change that is none
            change(st.session_state[key])

    return widget(key=key, on_change=changed, **rest)


def kept(session: Session, widget: Widget, name: str, default: Any, /, **rest: Any) -> Any:
    """A widget that remembers its value for the session. Its label is the message field.<name>.

    The value is given only as the one to start from, so what the browser has comes first.
    """
    if "options" in rest:
        value = session.entered(name, str | None, default)
        rest["default"] = value if value in rest["options"] else default
    elif widget == st.number_input:
        rest["value"] = session.entered(name, WHOLE_NUMBER, default)
    else:
        rest["value"] = session.entered(name, type(default), default)
    label, key = session.words.text(f"field.{name}"), f"field-{name}-{session.lang}"
    session.fields[name] = widget(label, key=key, **rest)
    return session.fields[name]


def choice(session: Session, name: str, options: Iterable[str], section: str, **rest: Any) -> str:
    """A row of buttons, labelled from one section of the catalogue."""
    options, words = list(options), session.words
    chosen: str = kept(
        session,
        st.segmented_control,
        name,
        options[0],
        options=options,
        format_func=lambda option: words.text(f"{section}.{option}"),
        required=True,
        wrap=True,
        **rest,
    )
    return chosen


def number(session: Session, name: str, default: int) -> int:
    """Its range is left to the code that uses it, whose refusal comes in the user's language."""
    return int(kept(session, st.number_input, name, default, step=1, width=170))


def uploader(name: str, words: Words, **rest: Any) -> Any:
    labels = f'--drop: "{words.text("instance.drop")}"; --browse: "{words.text("instance.browse")}"'
    st.html(f"<style>:root {{ {labels} }}</style>")  # app.css puts these over Streamlit's English
    return st.file_uploader(words.text(f"field.{name}"), key=name, **rest)


def instance_picker(session: Session) -> None:
    """The visitor's own recent instances, then the samples."""
    words = session.words
    entries: dict[str, Entry] = {}
    for entry in [*session.recent, *(Entry(sample(name)) for name in SAMPLES)]:
        title = instance_title(entry.instance, words)
        entries[f"{title} *" if title in entries else title] = entry
    shown = next(title for title, entry in entries.items() if entry.instance == session.instance)
    bound(
        st.selectbox,
        "instance",
        shown,
        lambda title: session.go(entries.get(title)),
        label=words.text("field.instance"),
        options=list(entries),
        label_visibility="collapsed",
        filter_mode=None,
        width=240,
    )


def is_by_hand(session: Session) -> bool:
    """Whether the visitor's method has exercises. If not, say so and offer those that have."""
    words = session.words
    if session.options.method in BY_HAND:
        return True
    blocks.note(
        "info", say("app.not_by_hand", method=say(f"method.{session.options.method}")), words
    )
    with st.container(horizontal=True):
        for method in BY_HAND:
            label = words.text("app.use_method", method=say(f"method.{method}"))
            st.button(label, on_click=session.set_option, args=("method", method))
    return False


def figure_downloads(make: Callable[[str], Figure], stem: str, words: Words) -> None:
    """`make` gives the figure for a format."""

    def content(extension: str) -> bytes:
        return make(extension).content(extension)

    with st.container(horizontal=True, gap="xsmall", key=f"files-{stem}"):
        for extension in FIGURE_FORMATS:
            label = words.text(f"figure_format.{extension}")
            download(label, partial(content, extension), f"{stem}.{extension}")
        labels = {name: words.text(f"player.{name}") for name in ("copy", "copied", "not_copied")}
        picture = {"svg": content("svg").decode(), "labels": labels}
        mount("blocks.copyPicture", picture, key=f"copy-{stem}", width="content")


def save_menu(make: Callable[[], Figure], stem: str, words: Words) -> None:
    menu = st.popover(words.text("app.save"), key=f"save-{stem}", on_change="rerun")
    if menu.open:
        with menu:
            figure_downloads(lambda extension: make(), stem, words)

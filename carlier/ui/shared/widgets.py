"""Widgets whose values outlive the page and the language they were set in."""

from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Annotated, Any

import streamlit as st
from msgspec import Meta

from carlier.export.figure import FIGURE_FORMATS, Figure, framed
from carlier.figures.scene import Scene
from carlier.instances.entries import Entry
from carlier.instances.samples import SAMPLES, sample
from carlier.lesson.instance_summary import instance_title
from carlier.messages import LANGUAGES, Rich, Words
from carlier.ui.shared.components import mount
from carlier.ui.shared.downloads import download
from carlier.ui.shared.session import Session, current

Widget = Callable[..., Any]
Change = Callable[[Any], object]
NO_LABEL: dict[str, Any] = {"label_visibility": "collapsed"}  # but for a screen reader
NUMBER = {"step": 1, "width": 170}
LANGUAGE_NAMES = {lang: Words(lang).text("language.name") for lang in LANGUAGES}
WHOLE_NUMBER = Annotated[int, Meta(gt=-(2**53), lt=2**53)]  # as a browser's numbers are


def bound(widget: Widget, key: str, label: str, value: Any, change: Change, **rest: Any) -> Any:
    """A widget that shows a value kept elsewhere. Any `options` map each choice to its label."""
    # The browser reports a choice by its label, so a label in the last language would look like
    # a change. With a key for each language it is ignored.
    return bound_in_any_language(widget, f"{key}-{current().lang}", label, value, change, **rest)


def bound_in_any_language(
    widget: Widget, key: str, label: str, value: Any, change: Change, **rest: Any
) -> Any:
    """The same, if the choices read alike in every language. A change comes before the page."""
    st.session_state[key] = value

    def changed() -> None:
        if st.session_state[key] != value:  # overlapping runs can report a change that is none
            change(st.session_state[key])

    if "options" in rest:
        rest |= {"options": list(rest["options"]), "format_func": rest["options"].get}
    return widget(label, key=key, on_change=changed, **rest)


def menu(
    key: str, label: str, value: Any, change: Change, options: Mapping[Any, str], **rest: Any
) -> Any:
    """A bound widget that is a list that drops down."""
    return bound(st.selectbox, key, label, value, change, options=options, filter_mode=None, **rest)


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
    labels = {option: session.words.text(f"{section}.{option}") for option in options}
    rest |= {"options": list(labels), "format_func": labels.get, "required": True, "wrap": True}
    return str(kept(session, st.segmented_control, name, next(iter(labels)), **rest))


def number(session: Session, name: str, default: int) -> int:
    """Its range is left to the code that uses it, whose refusal comes in the user's language."""
    return int(kept(session, st.number_input, name, default, **NUMBER))


def uploader(name: str, words: Words, **rest: Any) -> Any:
    labels = f'--drop: "{words.text("instance.drop")}"; --browse: "{words.text("instance.browse")}"'
    st.html(f"<style>:root {{ {labels} }}</style>")  # app.css puts these over Streamlit's English
    return st.file_uploader(words.text(f"field.{name}"), key=name, **rest)


def instance_picker(session: Session) -> None:
    """The visitor's own recent instances, then the samples."""
    entries: dict[str, Entry] = {}
    for entry in [*session.recent, *(Entry(sample(name)) for name in SAMPLES)]:
        title = instance_title(entry.instance, session.words)
        entries[f"{title} *" if title in entries else title] = entry
    shown = next(title for title, entry in entries.items() if entry.instance == session.instance)
    label, titles = session.words.text("field.instance"), {title: title for title in entries}
    look = {"width": 240, **NO_LABEL}
    menu("instance", label, shown, lambda title: session.go(entries.get(title)), titles, **look)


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
    formats = st.popover(words.text("app.save"), key=f"save-{stem}", on_change="rerun")
    if formats.open:
        with formats:
            figure_downloads(lambda extension: make(), stem, words)


def save_chart(scene: Scene, title: Rich, stem: str, words: Words) -> None:
    save_menu(lambda: Figure(framed(scene, title), lang=words.lang), stem, words)

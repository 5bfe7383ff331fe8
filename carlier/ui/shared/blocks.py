"""Text, notes and tables for the pages, as HTML: never Markdown, so users' text stays text."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

import streamlit as st

from carlier.figures.scene import Scene
from carlier.figures.theme import Palette
from carlier.messages import Message, Rich, Words, html
from carlier.model import CarlierError
from carlier.player.assets import THEMED
from carlier.player.text_panels import note_html, rows_html
from carlier.render.to_svg import to_svg
from carlier.ui.shared.components import mount


def picture(scene: Scene, key: str, paper: Palette | None = None) -> None:
    """A still figure: in the page's theme, or as it will be on paper. st.html would drop SVG."""
    mount("blocks.picture", picture_html(scene, paper), key=key)


def picture_html(scene: Scene, paper: Palette | None = None) -> str:
    kind = "picture paper" if paper else "picture"
    return f'<div class="{kind}" style="--w:{scene.width:g}">{to_svg(scene, paper or THEMED)}</div>'


def copyable(text: str, key: str, words: Words) -> None:
    """Text with a button that copies it. The one in st.code does nothing over plain http."""
    labels = {name: words.text(f"player.{name}") for name in ("copy", "copied", "not_copied")}
    mount("blocks.copyable", {"text": text, "labels": labels}, key=key)


def heading(text: Rich) -> None:
    st.html(f"<h2>{html(text)}</h2>")


def prose(words: Words, *messages: str | Message, kind: str = "prose") -> None:
    st.html("".join(f'<p class="{kind}">{words.html(message)}</p>' for message in messages))


def aside(words: Words, *messages: str | Message) -> None:
    prose(words, *messages, kind="prose quiet")


def note(kind: str, message: Message, words: Words) -> None:
    st.html(note_html(kind, message, words))


def table(head: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    st.html(f'<div class="table" tabindex="0"><table>{rows_html(head, rows)}</table></div>')


@contextmanager
def refusals(words: Words) -> Iterator[None]:
    """Show bad input's message where it arose, and go on with the rest of the page."""
    try:
        yield
    except CarlierError as error:
        note("bad", error.message, words)

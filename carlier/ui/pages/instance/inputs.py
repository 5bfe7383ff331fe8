"""The five ways to give an instance. Good input becomes the instance; bad input changes nothing."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import PurePath

import streamlit as st

from carlier.instances import generators
from carlier.instances.entries import Entry
from carlier.instances.samples import SAMPLES, sample, sample_name
from carlier.messages import say
from carlier.ui.pages.instance import editor, table_preview
from carlier.ui.pages.instance.reading import Corrections, Reading
from carlier.ui.shared import blocks, widgets
from carlier.ui.shared.session import Session


@dataclass
class Uploaded(Reading):
    """The last file. It stays when the uploader forgets it, as it does on leaving the page."""

    file_id: str = ""


@dataclass
class Pasted(Reading):
    text: str = ""


def _upload(session: Session) -> None:
    words, uploaded = session.words, session.state(Uploaded)
    file = widgets.uploader("file", words)
    if file and file.file_id != uploaded.file_id:
        uploaded.file_id = file.file_id
        uploaded.take(file.getvalue(), PurePath(file.name).stem)
        session.fields |= {"file": uploaded.content, "file_name": uploaded.name}
        _use_if_new(session, uploaded)
    elif not uploaded.file_id and (content := session.entered("file", bytes, b"")):
        uploaded.file_id = "from before a reload"
        saved = session.entered("file_corrections", Corrections, Corrections())
        uploaded.take(content, session.entered("file_name", str, ""), saved)
    if uploaded.file_id:
        session.fields["file_corrections"] = uploaded.corrections
        table_preview.show(session, uploaded, "file")


def _paste(session: Session) -> None:
    pasted = session.state(Pasted)
    example = "3\n0 4 3\n1 2 9\n5 3 1"
    if not pasted.text and (earlier := session.entered("text", str, "")):  # from before a reload
        pasted.text = earlier
        saved = session.entered("text_corrections", Corrections, Corrections())
        pasted.take(earlier.encode(errors="replace"), saved=saved)
    text = widgets.kept(session, st.text_area, "text", "", height=170, placeholder=example)
    if text != pasted.text:
        pasted.text = text
        pasted.take_edited(text.encode(errors="replace"))
        _use_if_new(session, pasted)
    if st.button(session.words.text("instance.read")):
        table_preview.use(session, pasted)
    if text.strip():
        session.fields["text_corrections"] = pasted.corrections
        table_preview.show(session, pasted, "text")


def _use_if_new(session: Session, reading: Reading) -> None:
    """What a widget holds when a forgotten session is rebuilt was given long ago."""
    if not session.resumed:
        table_preview.use(session, reading)


def _generate(session: Session) -> None:
    kind = widgets.choice(session, "generator", ("lab", "carlier"), "generator")
    blocks.aside(session.words, f"generator.{kind}_about")
    with st.container(horizontal=True):
        n, seed = widgets.number(session, "jobs", 10), widgets.number(session, "seed", 1)
        spread = widgets.number(session, "spread", 19) if kind == "carlier" else 0
    short = kind == "lab" and widgets.kept(session, st.checkbox, "short_tails", False)
    if st.button(session.words.text("instance.generate")):
        if kind == "lab":
            session.go(Entry(generators.lab(n, seed, short_tails=short)))
        else:
            session.go(Entry(generators.carlier_1982(n, seed, spread=spread)))


def _samples(session: Session) -> None:
    words = session.words
    name, label = sample_name(session.instance), words.text("way.samples")
    look = {"options": {x: words.text(f"sample.title.{x}") for x in SAMPLES}, **widgets.NO_LABEL}
    widgets.bound(st.radio, "sample", label, name, lambda x: session.go(Entry(sample(x))), **look)
    if name:
        blocks.note("info", say(f"sample.lesson.{name}"), words)


WAYS: dict[str, Callable[[Session], None]] = {
    "upload": _upload,
    "paste": _paste,
    "table": editor.show,
    "generate": _generate,
    "samples": _samples,
}

"""The five ways to give an instance. Good input becomes the instance; bad input changes nothing."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import PurePath

import streamlit as st

from carlier.instances import generators
from carlier.instances.cells import Entry
from carlier.instances.samples import SAMPLES, sample, sample_name
from carlier.messages import say
from carlier.ui.pages.instance import as_read, editor
from carlier.ui.pages.instance.reading import Corrections, Reading
from carlier.ui.shared import blocks, widgets
from carlier.ui.shared.visit import Visit


@dataclass
class Uploaded(Reading):
    """The last file. It stays when the uploader forgets it, as it does on leaving the page."""

    file_id: str = ""


@dataclass
class Pasted(Reading):
    text: str = ""


def _upload(visit: Visit) -> None:
    words, uploaded = visit.words, visit.state(Uploaded)
    file = widgets.uploader("file", words)
    if file and file.file_id != uploaded.file_id:
        uploaded.file_id = file.file_id
        uploaded.take(file.getvalue(), PurePath(file.name).stem)
        visit.fields |= {"file": uploaded.content, "file_name": uploaded.name}
        _use_if_new(visit, uploaded)
    elif not uploaded.file_id and (content := visit.entered("file", bytes, b"")):
        uploaded.file_id = "from before a reload"
        uploaded.take(content, visit.entered("file_name", str, ""))
        uploaded.correct(visit.entered("file_corrections", Corrections, Corrections()))
    if uploaded.file_id:
        visit.fields["file_corrections"] = uploaded.corrections
        as_read.show(visit, uploaded, "file")


def _paste(visit: Visit) -> None:
    pasted = visit.state(Pasted)
    example = "3\n0 4 3\n1 2 9\n5 3 1"
    if not pasted.text and (earlier := visit.entered("text", str, "")):  # from before a reload
        pasted.text = earlier
        pasted.take(earlier.encode(errors="replace"))
        pasted.correct(visit.entered("text_corrections", Corrections, Corrections()))
    text = widgets.kept(visit, st.text_area, "text", "", height=170, placeholder=example)
    if text != pasted.text:
        pasted.text = text
        pasted.take_edited(text.encode(errors="replace"))
        _use_if_new(visit, pasted)
    if st.button(visit.words.text("instance.read")):
        as_read.use(visit, pasted)
    if text.strip():
        visit.fields["text_corrections"] = pasted.corrections
        as_read.show(visit, pasted, "text")


def _use_if_new(visit: Visit, reading: Reading) -> None:
    """What a widget holds when a forgotten visit is rebuilt was given long ago."""
    if not visit.resumed:
        as_read.use(visit, reading)


def _generate(visit: Visit) -> None:
    kind = widgets.choice(visit, "generator", ("lab", "carlier"), "generator")
    blocks.prose(visit.words, f"generator.{kind}_about", quiet=True)
    with st.container(horizontal=True):
        n, seed = widgets.number(visit, "jobs", 10), widgets.number(visit, "seed", 1)
        spread = widgets.number(visit, "spread", 19) if kind == "carlier" else 0
    short = kind == "lab" and widgets.kept(visit, st.checkbox, "short_tails", False)
    if st.button(visit.words.text("instance.generate")):
        if kind == "lab":
            visit.go(Entry(generators.lab(n, seed, short_tails=short)))
        else:
            visit.go(Entry(generators.carlier_1982(n, seed, spread=spread)))


def _samples(visit: Visit) -> None:
    words = visit.words
    widgets.bound(
        st.radio,
        "sample",
        sample_name(visit.instance),
        lambda name: visit.go(Entry(sample(name))),
        label=words.text("way.samples"),
        options=SAMPLES,
        format_func=lambda name: words.text(f"sample.title.{name}"),
        label_visibility="collapsed",
    )
    if name := sample_name(visit.instance):
        blocks.note("info", say(f"sample.lesson.{name}"), words)


WAYS: dict[str, Callable[[Visit], None]] = {
    "upload": _upload,
    "paste": _paste,
    "table": editor.show,
    "generate": _generate,
    "samples": _samples,
}

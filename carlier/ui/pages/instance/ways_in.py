"""The five ways to give an instance. Good input becomes the instance; bad input changes nothing."""

from collections.abc import Callable, Sequence
from pathlib import PurePath
from typing import Any

import streamlit as st

from carlier.instances import generators
from carlier.instances.cells import Entry, Row, cell_text, instance_of
from carlier.instances.reading import read_bytes
from carlier.instances.samples import SAMPLES, sample, sample_name
from carlier.instances.writers import columns_of
from carlier.messages import say
from carlier.model import CarlierError
from carlier.run.walk import MAX_WALK_JOBS
from carlier.ui.shared import blocks, widgets
from carlier.ui.shared.visit import Visit


def _upload(visit: Visit) -> None:
    words = visit.words
    labels = f'--drop: "{words.text("instance.drop")}"; --browse: "{words.text("instance.browse")}"'
    st.html(f"<style>:root {{ {labels} }}</style>")  # app.css puts these over Streamlit's English
    if file := st.file_uploader(words.text("field.file"), key="file"):
        visit.fields["file"] = (file.file_id, PurePath(file.name).stem, file.getvalue())
    columns = _column_order(visit)
    if "file" in visit.fields:
        identity, name, content = visit.fields["file"]
        _read(visit, "file", (identity, columns), lambda: read_bytes(content, name, columns))


def _paste(visit: Visit) -> None:
    example = "3\n0 4 3\n1 2 9\n5 3 1"
    text = widgets.kept(visit, st.text_area, "text", "", height=230, placeholder=example)
    columns = _column_order(visit)
    if st.button(visit.words.text("instance.read")):
        visit.fields["readings"] = visit.fields.get("readings", 0) + 1
    if text.strip():
        source = (text, columns, visit.fields.get("readings"))
        _read(visit, "text", source, lambda: read_bytes(text.encode(errors="replace"), "", columns))


def _column_order(visit: Visit) -> str:
    return str(widgets.kept(visit, st.text_input, "columns", "", placeholder="r p q")).strip()


def _read(visit: Visit, name: str, source: object, read: Callable[[], Sequence[Entry]]) -> None:
    """Take the first instance of a new source, and offer the others."""
    new = not visit.made(name, source)
    entries = visit.memo(name, source, read)
    if new:
        visit.go(entries[0])
    if len(entries) > 1:
        widgets.bound(
            st.selectbox,
            f"{name}-entry",
            entries.index(visit.entry) if visit.entry in entries else None,
            lambda k: None if k is None else visit.go(entries[k]),
            label=visit.words.text("instance.several", n=len(entries)),
            options=range(len(entries)),
            format_func=lambda k: (
                f"{k + 1}. {entries[k].instance.name} (n = {entries[k].instance.n})"
            ),
            placeholder="",
        )


def _table(visit: Visit) -> None:
    """The cells hold text, so that a wrong value gets our message and is not quietly rounded."""
    instance, words = visit.instance, visit.words
    if instance.n > MAX_WALK_JOBS:
        raise CarlierError("error.table_size", limit=MAX_WALK_JOBS)
    draft = visit.fields.get("table")
    if draft is None or draft["instance"] != instance:
        columns = {"j": instance.jobs, "name": [""] * instance.n, **columns_of(instance)}
        rows = [dict(zip(columns, map(str, job))) for job in zip(*columns.values())]
        draft = visit.fields["table"] = {"instance": instance, "rows": rows, "key": None}
    if draft["key"] not in st.session_state:  # a new editor starts from the last one's edits
        visit.fields["editors"] = visit.fields.get("editors", 0) + 1
        draft |= {
            "key": f"editor-{visit.fields['editors']}",
            "base": draft["rows"] or draft["base"],
        }
    blocks.prose(words, "instance.table_help", quiet=True)
    fields = list(draft["base"][0])
    config: dict[str, Any] = {field: st.column_config.TextColumn(field) for field in fields}
    config["name"] = st.column_config.TextColumn(words.text("column.name"))
    edited = st.data_editor(
        draft["base"],
        num_rows="dynamic",
        column_config=config,
        disabled=["j"],
        key=draft["key"],
        placeholder="",
    )
    changed, draft["rows"] = edited != draft["rows"], edited
    renumber = any(cell_text(row["j"]) not in ("", str(j)) for j, row in enumerate(edited, 1))
    if renumber:  # a row was removed: begin a new editor, which then takes the change in
        rows = [{**row, "j": str(j)} for j, row in enumerate(edited, 1)]
        draft |= {"rows": rows, "key": None, "pending": True}
        st.rerun()
    changed |= draft.pop("pending", False)
    cells = [[cell_text(row.get(field)) for field in fields[1:]] for row in edited]
    jobs = [Row(j, job, "job") for j, job in enumerate(cells, 1) if any(job)]
    name = "" if sample_name(instance) else instance.name
    typed = instance_of(jobs, {field: k for k, field in enumerate(fields[1:])}, name)
    if changed:
        visit.go(Entry(typed))
        draft["instance"] = typed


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
        *(
            st.radio,
            "sample",
            sample_name(visit.instance),
            lambda name: visit.go(Entry(sample(name))),
        ),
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
    "table": _table,
    "generate": _generate,
    "samples": _samples,
}

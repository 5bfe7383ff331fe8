"""The table editor. Its cells hold text, so a wrong value gets our message and is not rounded."""

import secrets
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from carlier.instances.cells import Row, cell_text
from carlier.instances.entries import Choice, Entry, entry_of
from carlier.instances.samples import sample_name
from carlier.instances.tables import Table
from carlier.instances.writers import columns_of
from carlier.model import CarlierError, Instance
from carlier.run.run import MAX_RUN_JOBS
from carlier.ui.shared import blocks
from carlier.ui.shared.session import Session

Rows = list[dict[str, Any]]


@dataclass
class Draft:
    """The editor's content, which outlives the widget and need not be a valid instance."""

    instance: Instance | None = None  # the one that it was begun from, or last gave
    rows: Rows = field(default_factory=list)  # as they are now
    base: Rows = field(default_factory=list)  # as the widget got them; it keeps only the edits
    key: str = ""  # the widget's; empty when a new one is needed
    unread: bool = False  # the rows have changed since they were last read

    def begin(self, instance: Instance) -> None:
        columns = {"j": instance.jobs, "name": [""] * instance.n, **columns_of(instance)}
        self.rows = [dict(zip(columns, map(str, job))) for job in zip(*columns.values())]
        self.instance, self.key, self.unread = instance, "", False

    def take_saved(self, rows: Rows) -> None:
        """The rows as they were before a reload, if they fit this table."""
        if rows and all(row.keys() == self.rows[0].keys() for row in rows):
            self.rows = rows

    def renew_widget(self) -> None:
        """The key is random, so that edits which a browser still holds are never made twice."""
        self.key, self.base = f"editor-{secrets.token_hex(4)}", self.rows or self.base


def show(session: Session) -> None:
    instance, words = session.instance, session.words
    if instance.n > MAX_RUN_JOBS:
        raise CarlierError("error.table_size", limit=MAX_RUN_JOBS)
    draft = session.state(Draft)
    if draft.instance != instance:
        draft.begin(instance)
        if session.resumed and session.entered("table_of", str, "") == session.digest:
            draft.take_saved(session.entered("table", list[dict[str, str | None]], []))
    if not draft.key or draft.key not in st.session_state:
        draft.renew_widget()
    blocks.aside(words, "instance.table_help")
    fields = list(draft.base[0])
    config: dict[str, Any] = {name: st.column_config.TextColumn(name) for name in fields}
    config["name"] = st.column_config.TextColumn(words.text("column.name"))
    look: dict[str, Any] = {"column_config": config, "disabled": ["j"], "placeholder": ""}
    edited = st.data_editor(draft.base, num_rows="dynamic", key=draft.key, **look)
    session.fields |= {"table": edited, "table_of": session.digest}
    if edited != draft.rows:
        draft.rows, draft.unread = edited, True
    if any(cell_text(row["j"]) not in ("", str(j)) for j, row in enumerate(edited, 1)):
        # A row was removed. A new widget shows the new numbers, and then takes the change in.
        draft.rows = [{**row, "j": str(j)} for j, row in enumerate(edited, 1)]
        draft.key = ""
        st.rerun()
    typed = _instance(edited, tuple(fields[1:]), "" if sample_name(instance) else instance.name)
    if draft.unread:
        session.go(Entry(typed))
        draft.instance, draft.unread = typed, False


def _instance(rows: Rows, columns: tuple[str, ...], name: str) -> Instance:
    cells = [[cell_text(row.get(column)) for column in columns] for row in rows]
    jobs = [Row(j, job, "job") for j, job in enumerate(cells, 1) if any(job)]
    return entry_of(Table(jobs, name=name), chosen=Choice(columns)).instance

"""The table as it was read, with the controls that correct it."""

from collections.abc import Callable, Sequence
from functools import partial
from html import escape

import streamlit as st

from carlier.instances.cells import looks_numeric, shortened
from carlier.instances.entries import Choice, Entry
from carlier.instances.forms.encodings import ENCODINGS
from carlier.instances.headers import SKIP, TIMES, is_header
from carlier.instances.tables import Table
from carlier.messages import Words, say
from carlier.ui.pages.instance.reading import Reading
from carlier.ui.shared import blocks, widgets
from carlier.ui.shared.session import Session
from carlier.ui.shared.widgets import NO_LABEL

_ROWS, _COLUMNS = 8, 30  # that are shown
_OFFERED = 300  # rows at each end that can be left out
_MEANINGS = {"id": "reading.id", "name": "reading.name", SKIP: "reading.skip"}


def show(session: Session, reading: Reading, key: str) -> None:
    """`key` tells the widgets of a file from those of pasted text."""

    def then_use(change: Callable[..., None]) -> Callable[..., None]:
        def changed(*values: object) -> None:
            change(*values)
            use(session, reading)

        return changed

    words = session.words
    if len(reading.tables) > 1:
        _instances(session, reading, key, then_use(reading.show))
    if reading.trouble:
        blocks.note("bad", reading.trouble, words)
    if reading.tables:
        asks = "" in reading.choice.columns
        blocks.aside(words, "reading.choose" if asks else "reading.title")
        _grid(reading.table, reading.choice, words, key, then_use(reading.choose_column))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if reading.tables:
            _rows_to_leave_out(reading, words, key, then_use(reading.leave_out))
        if reading.asks_encoding:
            label, chosen = words.text("reading.encoding"), reading.corrections.encoding or ""
            names = {"": words.text("reading.guessed")} | {name: name for name in ENCODINGS}
            change = then_use(reading.choose_encoding)
            widgets.menu(f"{key}-encoding", label, chosen, change, names, width=170)
        if reading.tables and _may_be_turned(reading.table):
            st.button(words.text("reading.turn"), on_click=then_use(reading.turn))


def use(session: Session, reading: Reading) -> None:
    """Good input becomes the instance; bad input changes nothing."""
    if entry := reading.entry:
        session.go(entry)


def _instances(session: Session, reading: Reading, key: str, change: Callable[[int], None]) -> None:
    titles = {}
    for k, (table, outcome) in enumerate(zip(reading.tables, reading.outcomes)):
        size = outcome.instance.n if isinstance(outcome, Entry) else "?"
        titles[k] = f"{k + 1}. {table.name} (n = {size})"
    is_in_use = reading.entry is None or reading.entry.instance == session.instance
    widgets.bound(
        st.selectbox,
        f"{key}-entry",
        session.words.text("instance.several", n=len(titles)),
        reading.corrections.shown if is_in_use else None,
        lambda k: None if k is None else change(k),
        options=titles,
        placeholder="",
    )


def _grid(
    table: Table, choice: Choice, words: Words, key: str, change: Callable[[int, str], None]
) -> None:
    """Each column of cells stands under its own chooser, so that the two scroll together."""
    shown = _rows_shown(table, choice)
    meanings = {x: x for x in TIMES} | {x: words.text(said) for x, said in _MEANINGS.items()}
    with st.container(
        key=f"{key}-grid", horizontal=True, wrap=False, gap="xxsmall", vertical_alignment="bottom"
    ):
        for index, column in enumerate(choice.columns[:_COLUMNS]):
            with st.container(width=90, gap="xxsmall"):
                name, label = f"{key}-column-{index}", words.text("reading.column", n=index + 1)
                offered = meanings if column else {"": "?", **meanings}
                widgets.menu(name, label, column, partial(change, index), offered, **NO_LABEL)
                st.html(_cells(table, choice, index, shown))
    if len(choice.columns) > _COLUMNS:
        blocks.aside(words, say("reading.wide", n=_COLUMNS))


def _cells(table: Table, choice: Choice, index: int, shown: Sequence[int]) -> str:
    def line(tag: str, text: str, *, unused: bool = False) -> str:
        cell = escape(shortened(text)) or "&nbsp;"
        style = "overflow: hidden; text-overflow: ellipsis; white-space: nowrap; padding-right: 0"
        inside = f"<del>{cell}</del>" if unused and text else cell
        return f'<tr><{tag} title="{cell}" style="{style}">{inside}</{tag}></tr>'

    lines = [line("th", table.header.cell(index))] if table.header else []
    for before, k in zip([-1, *shown], shown):
        if k > before + 1:
            lines.append(line("td", "⋮"))
        cells = table.rows[k].cells
        is_last = index == len(choice.columns) - 1  # it shows what a faulty row has too much
        text = " ".join(cells[index : index + 9]) if is_last else table.rows[k].cell(index)
        lines.append(line("td", text, unused=k in choice.left_out or choice.columns[index] == SKIP))
    style = "table-layout: fixed; width: 100%"
    return f'<div class="table"><table style="{style}">{"".join(lines)}</table></div>'


def _rows_shown(table: Table, choice: Choice) -> list[int]:
    """The first rows and the last, and between them a few that are left out or look wrong."""
    count = len(table.rows)
    if count <= _ROWS:
        return list(range(count))
    return sorted({*range(4), *_odd_rows(table, choice)[:3], count - 2, count - 1})


def _odd_rows(table: Table, choice: Choice) -> list[int]:
    times = [index for index, column in enumerate(choice.columns) if column in TIMES]
    return [
        k
        for k, row in enumerate(table.rows)
        if k in choice.left_out
        or len(row.cells) > len(choice.columns)
        or not all(row.cell(index).isdigit() for index in times)
    ]


def _rows_to_leave_out(
    reading: Reading, words: Words, key: str, change: Callable[[list[int]], None]
) -> None:
    table, choice = reading.table, reading.choice
    rows = range(len(table.rows))
    odd = _odd_rows(table, choice)[:_OFFERED]
    offered = sorted({*rows[:_OFFERED], *rows[-_OFFERED:], *odd, *choice.left_out})

    def title(k: int) -> str:
        row = table.rows[k]
        shares_line = table.rows[k - 1].number == row.number or (
            k + 1 < len(rows) and table.rows[k + 1].number == row.number
        )
        unit, number = ("job", k + 1) if shares_line else (row.unit, row.number)
        place = words.text(f"place.{unit}", n=number).capitalize()
        return words.text("reading.row", place=place, text=shortened(row.text))

    label, titles = words.text("reading.left_out"), {k: title(k) for k in offered}
    look = {"options": titles, "placeholder": words.text("reading.none"), "select_all": False}
    left_out = sorted(choice.left_out)
    widgets.bound(st.multiselect, f"{key}-left-out", label, left_out, change, width=300, **look)


def _may_be_turned(table: Table) -> bool:
    """Only a table of a few rows, with no clear header, can be the wrong way round."""
    if table.header and is_header(table.header.cells):
        return False
    if table.sides:
        return True
    has_plain_jobs = table.header is not None and looks_numeric(table.rows[0].cells[0])
    return 3 <= len(table.rows) <= 6 and not has_plain_jobs

"""Tables with a row for each job: finding the header, and lining the rows up with it."""

import re
from collections.abc import Sequence

from carlier.instances import headers
from carlier.instances.cells import Row, count_numeric, is_numbering, looks_numeric
from carlier.instances.headers import LABELS, MAX_COLUMNS, column_of, is_header
from carlier.instances.layout.lines import is_title, with_words_joined
from carlier.instances.tables import Table


def header_above(above: dict[int, Row], first: Row) -> tuple[int, Row] | None:
    """A complete header; or else the line of words over the jobs, if it fits their columns."""
    width = len(with_words_joined(first).cells)
    fitted = [(k, _fitted(row, width)) for k, row in reversed(above.items()) if row.kind != "count"]
    for k, row in fitted:
        is_sentence = row.spaced and len(row.cells) > width and not all(map(column_of, row.cells))
        if row.kind == "header" and is_header(row.cells[: width if is_sentence else None]):
            return k, row
    k, row = fitted[0] if fitted else (0, first._replace(kind="job"))
    if row.kind != "text":
        return (k, row) if row.kind == "header" and not (row.spaced and row.cells[width:]) else None
    fits = len(row.filled) >= 3 and len(row.cells) in (width, width - 1) and not is_title(row)
    is_next = first.spaced and row.number == first.number - 1
    is_known = not row.spaced or any(map(column_of, row.cells))
    return (k, row) if fits and (is_known or is_next or _wide_apart(row)[2:]) else None


def _wide_apart(row: Row) -> list[str]:
    """The names in a line that has a tab, or several spaces, between them."""
    return [" ".join(name.split()) for name in re.split(r"\t|\s\s", row.source) if name.strip()]


def _fitted(row: Row, width: int) -> Row:
    """The line cut into as many names as the jobs have cells, if a name has several words."""
    spelled = headers.header_in(row.source) or []  # "Columns: id, r, p, q"
    if not row.spaced or len(row.cells) > 60:
        return row.with_cells(spelled) if spelled and ": " in row.cells[0] else row
    words = row.cells if all(headers.meaning_of(x).certainty != 1 for x in row.cells) else []
    ways = [x for x in (_wide_apart(row), headers.phrases(row.cells), words, spelled) if x[2:]]
    known = [way for way in ways if is_header(way)] or [x for x in ways if is_header(x, at_least=2)]
    fitting = [way for n in (width, width - 1) for way in known or ways[:1] if len(way) == n]
    return row.with_cells([*fitting, *known, row.cells][0])


def lined_up(table: Table) -> list[Table]:
    """The table with a cell of each job under each name, and any tables to the right of it."""
    header = table.header
    if header and len(header.cells) > MAX_COLUMNS:
        raise header.error("error.too_many_columns", limit=MAX_COLUMNS)
    table.rows = _with_labels_joined(table.rows, len(header.cells) if header else 3)
    end = _last_column(header, table.rows)
    if beside := [row.part(end) for row in (header, *table.rows) if row and len(row.cells) > end]:
        table.header = header and header.part(0, end)
        table.rows = [row.part(0, end) for row in table.rows if any(row.cells[:end])]
    _name_first_column(table)
    if header and beside[1:] and is_header(header.cells[end:]):
        start = next(k for k, cell in enumerate(beside[0].cells) if cell)
        header, *rows = (row.part(start) for row in beside)
        return [table, *lined_up(Table(rows, header, table.name))]
    table.unused += [row._replace(kind="beside") for row in beside]
    return [table]


def _last_column(header: Row | None, rows: Sequence[Row]) -> int:
    """An empty column ends a table; in a sheet, so does the end of its header."""
    top = header or max(rows, key=lambda row: len(row.cells))
    gaps = [k for k in range(3, min(len(top.cells) + 1, MAX_COLUMNS)) if not top.cell(k)]
    if header:  # names after an empty column are still the table's
        gaps = [k for k in gaps if is_header(top.cells[:k])]
        gaps = [k for k in gaps if column_of("".join(top.cells[k:])) not in LABELS]
        if gaps and (header.unit != "line" or gaps[0] < len(top.cells)):
            return gaps[0]
    empty = (k for k in gaps if not any(row.cell(k) for row in rows))
    return next(empty, max(len(row.cells) for row in (top, *rows)))


def _with_labels_joined(rows: Sequence[Row], width: int) -> list[Row]:
    """Each job's label as one cell: `Job 1` becomes 1, and `Cut wood` stays."""
    rows = [with_words_joined(row) if len(row.cells) > width else row for row in rows]
    word = rows[0].cells[0]
    is_usual = column_of(word) == "id" or [row.cells[0] for row in rows[:2]] == [word, word]
    for k, row in enumerate(rows if is_usual and not looks_numeric(word) else ()):
        if row.spaced and row.cells[0] == word and len(row.cells) > max(4, width):
            label = headers.without_job_word(f"{word} {row.cells[1].rstrip('.:')}")
            rows[k] = row.with_cells([label, *row.cells[2:]])
    return rows


def _name_first_column(table: Table) -> None:
    """A header may have no name for a first column that labels the jobs."""
    header, rows, width = table.header, table.rows, Table(table.rows).width
    if not header:  # pandas calls columns 0, 1, 2 if they have no names
        names = [str(k) for k in range(width - 1)]
        if rows[0].filled == names and all(len(row.cells) == width for row in rows[1:]):
            table.notes.append(rows.pop(0).note("aside.text"))
    elif len(header.cells) == width - 1:
        first = [row.cells[0] for row in rows if len(row.cells) == width]
        is_indented = header.spaced and header.source[:1].isspace()
        is_sure = not count_numeric(first) or (is_indented and len(set(first)) == len(first))
        if is_sure or (is_numbering(first) and (header.spaced or len(first) > 2)):
            table.header = header.with_cells(["", *header.cells])
            table.notes += [] if is_sure else [header.note("note.first_column")]

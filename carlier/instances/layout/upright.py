"""Tables with a row for each job: finding the header, and lining the rows up with it."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from carlier.instances.cells import Row, each_noted, is_numbering, looks_numeric, whole
from carlier.instances.headers import (
    LABELS,
    column_of,
    header_in,
    is_header,
    meaning_of,
    phrases,
    wide_apart,
    without_job_word,
)
from carlier.instances.layout.answers import answer_in, answers_in
from carlier.instances.layout.lines import is_title, with_words_joined
from carlier.instances.tables import MAX_COLUMNS, Table, usual_width
from carlier.messages import say
from carlier.model import CarlierError


def header_above(above: dict[int, Row], first: Row) -> tuple[int, Row] | None:
    """A complete header; or else the line of words over the jobs, if it fits their columns."""
    width = len(with_words_joined(first).cells)
    fitted = [(k, _fitted(row, width)) for k, row in reversed(above.items()) if row.kind != "count"]
    for k, row in fitted:
        is_sentence = row.spaced and len(row.cells) > width and not all(map(column_of, row.cells))
        if row.kind == "header" and is_header(row.cells[: width if is_sentence else None]):
            return k, row
    for k, row in fitted[:1]:
        if row.kind == "header":
            return (k, row) if not row.spaced or len(row.cells) <= width else None
        fits = len(row.filled) >= 3 and len(row.cells) in (width, width - 1)
        is_next = first.spaced and row.number == first.number - 1
        is_known = not row.spaced or any(map(column_of, row.cells))
        if fits and (is_known or is_next or len(wide_apart(row.source)) > 2):
            return None if is_title(row) or answer_in(row) else (k, row)
    return None


def _fitted(row: Row, width: int) -> Row:
    """The line cut into as many names as the jobs have cells, if a name has several words."""
    spelled = header_in(row.source) or []  # "Columns: id, r, p, q"
    if not row.spaced or len(row.cells) > 60:
        return row.with_cells(spelled) if spelled and ": " in row.cells[0] else row
    words = row.cells if all(meaning_of(word).certainty != 1 for word in row.cells) else []
    ways = [wide_apart(row.source), phrases(row.cells), words, spelled]
    ways = [way for way in ways if len(way) >= 3]
    known = [way for way in ways if is_header(way)] or [x for x in ways if is_header(x, at_least=2)]
    fitting = [way for n in (width, width - 1) for way in known or ways[:1] if len(way) == n]
    return row.with_cells([*fitting, *known, row.cells][0])


def upright_tables(header: Row | None, rows: Sequence[Row]) -> list[Table]:
    """The table, and any others that stand to the right of it."""
    if header and len(header.cells) > MAX_COLUMNS:
        raise CarlierError("error.too_many_columns", place=header.place, limit=MAX_COLUMNS)
    rows = _with_labels_joined(rows, len(header.cells) if header else 3)
    end = _last_column(header, rows)
    beside = [part(row, end, None) for row in (header, *rows) if row and len(row.cells) > end]
    if beside:
        rows = [part(row, 0, end) for row in rows if any(row.cells[:end])]
    table = _lined_up(header and part(header, 0, end), rows)
    if header and beside[1:] and is_header(header.cells[end:]):
        start = next(k for k, cell in enumerate(beside[0].cells) if cell)
        header, *rows = (part(row, start, None) for row in beside)
        return [table, *upright_tables(header, rows)]
    return [with_cells_beside(table, beside)]


def part(row: Row, start: int, end: int | None) -> Row:
    """Some of the row's cells, without empty ones at their end."""
    cells = list(row.cells[start:end])
    while cells and not cells[-1]:
        cells.pop()
    return row._replace(cells=cells, source="" if start else row.source)


def with_cells_beside(table: Table, beside: Sequence[Row]) -> Table:
    table = replace(table, answers=tuple(answers_in(beside)[0]))
    return table.noting(*each_noted("note.beside", beside))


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


def _with_labels_joined(rows: Sequence[Row], width: int) -> Sequence[Row]:
    """Each job's label as one cell: `Job 1` becomes 1, and `Cut wood` stays."""
    rows = [with_words_joined(row) if len(row.cells) > width else row for row in rows]
    too_wide = [row for row in rows if row.spaced and len(row.cells) > max(4, width)]
    words = Counter(
        row.cells[0] for row in too_wide if whole(row.cells[1].rstrip(".:")) is not None
    )
    word, count = words.most_common(1)[0] if words else ("0", 0)
    if looks_numeric(word) or 2 * count < len(rows) or (count == 1 and column_of(word) != "id"):
        return rows
    for k, row in enumerate(rows):
        if row.cells[0] == word and row.cell(1):
            label = without_job_word(f"{word} {row.cells[1].rstrip('.:')}")
            rows[k] = row.with_cells([label, *row.cells[2:]])
    return rows


def _lined_up(header: Row | None, rows: Sequence[Row]) -> Table:
    """A header may have no name for a first column that labels the jobs."""
    width = usual_width(rows)
    if not header:  # pandas calls columns 0, 1, 2 if they have no names
        names = [str(k) for k in range(width - 1)]
        if rows[0].filled == names and all(len(row.cells) == width for row in rows[1:]):
            return Table("", rows[1:]).noting(say("aside.text", **rows[0].quoted))
    elif len(header.cells) == width - 1:
        first = [row.cells[0] for row in rows if len(row.cells) == width]
        labelled = Table("", rows, header.with_cells(["", *header.cells]))
        is_indented = header.spaced and header.source[:1].isspace()
        if not any(map(looks_numeric, first)) or (is_indented and len(set(first)) == len(first)):
            return labelled
        if is_numbering(first) and (header.spaced or len(first) > 2):
            return labelled.noting(say("note.first_column", **header.quoted))
    return Table("", rows, header)

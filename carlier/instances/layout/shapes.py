"""Lining a block's rows up with its header, and setting aside what stands beside the table."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from carlier.instances.cells import Row, is_numbering, looks_numeric, whole
from carlier.instances.headers import TIMES, column_of, header_in, is_header, meaning_of, phrases
from carlier.instances.layout.lines import with_words_joined
from carlier.instances.tables import MAX_COLUMNS, Table, usual_width
from carlier.messages import say
from carlier.model import CarlierError

_LIST_MARK = re.compile(r"([0-9]+)[.):]")


def upright(header: Row | None, rows: Sequence[Row]) -> tuple[list[Table], list[Row]]:
    """The table, or several that stand side by side; and the cells that are beside them."""
    width = len(header.cells) if header else None
    rows = _with_plain_labels(rows, width)
    if header is None and _has_numbered_columns(rows):
        return [Table("", rows[1:]).noting(say("aside.text", **rows[0].quoted))], []
    if header is None:
        end = _gap(rows)
        table = Table(
            "", [_cut(row, 0, end) for row in rows if any(row.cells[:end])] if end else rows
        )
        return [table], _beside(rows, end) if end else []
    if len(header.cells) > MAX_COLUMNS:
        raise CarlierError("error.too_many_columns", place=header.place, limit=MAX_COLUMNS)
    if header.spaced:
        return [_lined_up(header, rows)], []
    if ": " in header.cells[0] and (spelled := header_in(header.source)):  # "Columns: id, r, p, q"
        header = header.with_cells(spelled)
    tables = []
    ends = _section_ends(header)
    for start, end in zip([0, *ends], ends):
        while start > 0 and not header.cells[start]:
            start += 1
        jobs = [
            _cut(row, start, end)
            if (start or len(row.cells) > end) and _is_apart(row, header, end)
            else row
            for row in rows
        ]
        jobs = [row for row in jobs if row.cells]
        if jobs:
            tables.append(_lined_up(_cut(header, start, end), jobs))
    longer = [row for row in (header, *rows) if len(row.cells) > ends[-1]]
    return tables, _beside([row for row in longer if _is_apart(row, header, ends[-1])], ends[-1])


def _has_numbered_columns(rows: Sequence[Row]) -> bool:
    """pandas calls columns 0, 1, 2 if they have no names, and puts its index under a blank."""
    names = rows[0].filled
    if len(rows) < 2 or names != [str(k) for k in range(len(names))]:
        return False
    return all(len(row.cells) == len(names) + 1 for row in rows[1:])


def _with_plain_labels(rows: Sequence[Row], width: int | None) -> Sequence[Row]:
    """Each job's label as one cell: `Job 1`, `1.` and `- 1)` become 1, and `Cut wood` stays."""
    rows = [
        with_words_joined(row)
        if row.spaced and len(row.cells) > (width or 3) and not "".join(row.cells).isdigit()
        else row
        for row in rows
    ]
    worded = [row for row in rows if row.spaced and not looks_numeric(row.cells[0])]
    too_wide = [row for row in worded if len(row.cells) > max(4, width or 0)]
    words = Counter(
        row.cells[0] for row in too_wide if whole(row.cells[1].rstrip(".:")) is not None
    )
    for word, count in words.most_common(1):
        if 2 * count >= len(rows) and (count > 1 or column_of(word) == "id"):
            rows = [
                _with_number(row) if row.cells[0] == word and row.cell(1) else row for row in rows
            ]
    if 2 * sum(1 for row in rows[:20] if _LIST_MARK.fullmatch(row.cells[0])) > len(rows[:20]):
        rows = [row.with_cells([row.cells[0].rstrip(".):"), *row.cells[1:]]) for row in rows]
    return rows


def _with_number(row: Row) -> Row:
    word, number, *rest = row.cells
    number = number.rstrip(".:")
    return row.with_cells([number if column_of(word) == "id" else f"{word} {number}", *rest])


def _lined_up(header: Row, rows: Sequence[Row]) -> Table:
    """A header may have no name for a first column that labels the jobs."""
    width = usual_width(rows)
    words = header.source.split()
    if header.spaced and len(header.cells) < width == len(words) and is_header(words):
        is_sure = all(meaning_of(word).certainty != 1 for word in words)
        header = header.with_cells(words) if is_sure else header  # "r p q j" has no "q j"
    if header.spaced and len(header.cells) > width:
        joined = phrases(header.cells)
        spelled = header_in(header.source)
        if len(joined) == width:
            header = header.with_cells(joined)
        elif spelled and len(spelled) in (width, width - 1) and not is_header(header.cells[:width]):
            header = header.with_cells(spelled)
        elif not is_header(header.cells[:width]) and not all(map(column_of, header.cells)):
            return Table("", rows, hint=header.with_cells([]))  # a sentence about r, p and q
    table = Table("", rows, header)
    if len(header.cells) != width - 1:
        return table
    first = [row.cells[0] for row in rows if len(row.cells) == width]
    labelled = replace(table, header=header.with_cells(["", *header.cells]))
    indented = header.spaced and header.source[:1].isspace()
    if not any(map(looks_numeric, first)) or (indented and len(set(first)) == len(first)):
        return labelled
    if is_numbering(first) and (header.spaced or len(first) > 2):
        return labelled.noting(say("note.first_column", **header.quoted))
    return table


def _section_ends(header: Row) -> list[int]:
    """Where each complete header in the row ends. An empty cell parts it from what is beside."""
    ends: list[int] = []
    start = 0
    for end in range(1, len(header.cells) + 1):
        if header.cells[end - 1] and not header.cell(end) and is_header(header.cells[start:end]):
            ends.append(end)
            start = end
    rest = [cell for cell in header.cells[start:] if cell]
    if len(rest) == 1 and column_of(rest[0]) not in ("", *TIMES):  # names, after an empty column
        ends[-1:] = [len(header.cells)]
    return ends or [len(header.cells)]


def _is_apart(row: Row, header: Row, end: int) -> bool:
    """Whether what the row has past the table's end is surely no part of a job.

    In text, an extra cell may come from a decimal comma, so only a gap sets it apart.
    """
    return row.unit != "line" or not row.cell(end) or len(header.cells) > end


def _gap(rows: Sequence[Row]) -> int | None:
    """The first column, after at least three, that is empty in every row."""
    ends = [list(row.cells).index("", 3) for row in rows if "" in row.cells[3:]]
    return ends[0] if ends and not any(row.cell(ends[0]) for row in rows) else None


def _cut(row: Row, start: int, end: int) -> Row:
    if start == 0 and len(row.cells) <= end:
        return row
    cells = list(row.cells[start:end])
    while cells and not cells[-1]:
        cells.pop()
    return row.with_cells(cells)


def _beside(rows: Sequence[Row], end: int) -> list[Row]:
    return [
        Row(row.number, row.cells[end:], row.unit, row.sheet)
        for row in rows
        if len(row.cells) > end
    ]

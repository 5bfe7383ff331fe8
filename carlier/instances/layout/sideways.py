"""Tables with a row for each of r, p and q and a column for each job, as in the textbook."""

import re
from collections.abc import Sequence
from itertools import pairwise

from carlier.instances import headers
from carlier.instances.cells import Row, count_numeric, each_noted, is_numbering, looks_numeric
from carlier.instances.headers import LABELS, TIMES, column_of, is_header, is_time
from carlier.instances.layout.lines import (
    are_job_names,
    is_answer_label,
    is_label,
    is_series,
    with_words_joined,
)
from carlier.instances.tables import Table

_MOST_ROWS = 12  # in one sideways table
_GAP = 3  # rows that may stand between two of r, p and q
_UNPACKING = re.compile(r"[ \t(\[]*+(\w++(?:, ?\w++){2,4})[)\] ]*+= ?\w++;?\s*")  # r, p, q = data


def unwrapped(rows: Sequence[Row]) -> Sequence[Row]:
    """Where the values of r, p and q begin or go on under their labels, join each in one row."""
    joined: list[Row] = []
    cells: list[str] = []  # of the row that is being gathered
    labels = set()
    for row, following in zip(rows, [*rows[1:], *rows[-1:]]):
        if cells and all(map(looks_numeric, row.filled)):
            cells += row.filled
            continue
        is_wrapped = not row.cells[0].isdigit() and all(map(looks_numeric, following.filled))
        label = " ".join(x for x in row.filled if not looks_numeric(x)) if is_wrapped else ""
        cells = [label, *filter(looks_numeric, row.cells)] if headers.is_surely_time(label) else []
        labels.update(cells[:1])
        joined.append(row.with_cells(cells) if cells else row)
    return joined if is_header(sorted(labels)) else rows


def spans(rows: Sequence[Row]) -> dict[int, tuple[Table, int]]:
    """By the index of its first row, each sideways table with known labels, and where it ends."""
    found = {}
    free = 0  # the first row that no table has taken
    for group, following in pairwise([*_rows_of_times(rows), [len(rows) + 1]]):
        width = max(_width(_as_side(rows[k])) for k in group)
        start, end = group[0], group[-1] + 1
        while start > max(free, end - _MOST_ROWS - 1) and _is_side(rows[start - 1], width):
            start -= 1
        last = min(start + _MOST_ROWS + 1, following[0] - 1)
        while end < last and _is_side(rows[end], width):  # not the row over the next table's times
            end += 1
        if end - start <= _MOST_ROWS:  # or else a list of jobs, some with names like "P" and "R"
            has_top = start == free or column_of(rows[start].cells[0]) in LABELS
            start -= not has_top and _labels_jobs(rows[start - 1], width - 1)
            found[start], free = (table_of(Table([]), rows[start:end]), end), end
    return found


def _rows_of_times(rows: Sequence[Row]) -> list[list[int]]:
    """The indices of rows near each other that begin with different ones of r, p, q and d."""
    groups: list[dict[str, int]] = [{}]
    is_under_header = False
    for k, row in enumerate(rows):
        is_under_header = is_header(row.cells) if row.kind != "job" else is_under_header
        if is_under_header or looks_numeric(row.cells[0]) or not count_numeric(row.cells):
            continue
        column = headers.meaning_of(_as_side(row).cells[0], words_first=True).column
        if column in TIMES:
            gap = 0 if headers.times_named(groups[-1]) == 3 else _GAP
            if column in groups[-1] or k - max(groups[-1].values(), default=k) > gap + 1:
                groups.append({})
            groups[-1][column] = k
    return [list(group.values()) for group in groups if headers.times_named(group) > 1]


def _as_side(row: Row) -> Row:
    """The row as its label and then its values."""
    if looks_numeric(row.cells[0]):
        return row.with_cells(["", *row.cells])
    if column_of(row.cells[0]) in LABELS:
        pairs = row.cells[len(row.cells) % 2 :]  # Job 1 Job 2 Job 3
        if len(pairs) > 2 and len(set(pairs[::2])) == 1 and not looks_numeric(pairs[0]):
            return row.with_cells([pairs[0], *pairs[1::2]])
        if not any(map(looks_numeric, row.cells)):
            length = 2 if row.spaced and column_of(" ".join(row.cells[:2])) in LABELS else 1
            return row.with_cells([" ".join(row.cells[:length]), *row.cells[length:]])
    first = next((k for k, cell in enumerate(row.cells) if looks_numeric(cell)), 1)
    label = " ".join(row.cells[:first])
    is_one_label = all(row.cells[:first]) and (row.spaced or headers.is_surely_time(label))
    return row.with_cells([label, *row.cells[first:]]) if is_one_label else row


def _width(side: Row) -> int:
    """Its cells up to an empty one with words after it: a result or a remark beside the table."""
    cells = side.cells
    empty = (k for k in range(2, len(cells) - 1) if not cells[k] and cells[k + 1])
    end = next((k for k in empty if not looks_numeric(cells[k + 1])), None)
    return len(side.part(0, end).cells)


def _is_side(row: Row, width: int) -> bool:
    """Whether it has the jobs' names, or other values of theirs, such as weights."""
    label, *values = (side := _as_side(row)).cells[:width]
    is_title = is_label(row.text) or row.text.endswith(":")
    is_other = not label or is_title or is_answer_label(label) or is_time(label)
    has_numbers = width > 2 and all(map(looks_numeric, values))
    return not is_other and _width(side) == width and (has_numbers or column_of(label) in LABELS)


def _labels_jobs(row: Row, jobs: int) -> bool:
    """Whether a row numbers the jobs, or names them in a series such as A B C or T1 T2 T3."""
    cells = row.filled
    is_named = is_series(cells) and not any(map(looks_numeric, cells))
    are_labels = not row.cells[0] or (jobs > 1 and (is_numbering(cells) or is_named))
    return are_labels and len(cells) == jobs and not is_label(row.text)


def table_of(table: Table, rows: Sequence[Row]) -> Table:
    """The table, with these rows as its columns."""
    sides = [_as_side(row) for row in rows]
    if sides[-1].cells[0].startswith("param "):  # its values alternate with the jobs' ids
        raise sides[-1].error("error.ampl")
    width = max(map(_width, [side for side in sides if is_time(side.cells[0])] or sides[1:]))
    if not column_of(sides[0].cells[0]) and len(rows[0].filled) == width - 1:
        sides[0] = rows[0].with_cells(["", *rows[0].filled])
    fitting = [x for x in sides if _width(x) == width and (x.cells[0] or x is sides[0])]
    own = [side for side in sides if side in fitting or column_of(side.cells[0])]
    table.notes += each_noted("note.ignored_row", [side for side in sides if side not in own])
    table.unused += [x.part(width)._replace(kind="beside") for x in own if any(x.cells[width:])]
    return table.set_sides([side.with_cells(side.cells[:width]) for side in own])


def turn_if_sideways(table: Table) -> bool:
    """Rows with labels that we do not know, or with none, may be r, p and q all the same."""
    header, rows = table.header, table.rows
    if table.sides or len(rows) > 6 or (header and is_header(header.cells, at_least=2)):
        return bool(table.sides)
    if not header and (names := _names_in_remarks(table)):
        bare = (row.with_cells(_as_side(row).cells[1:]) for row in rows)
        return bool(table_of(table, [x.with_cells([y, *x.cells]) for x, y in zip(bare, names)]))
    labels = [with_words_joined(row).cells[0] for row in rows]
    if len(set(labels)) < max(3, len(rows)) or count_numeric(labels[1:]) or are_job_names(labels):
        return False
    jobs, top = len(with_words_joined(rows[-1]).cells) - 1, (header or rows[0]).filled
    if header:
        fits = is_series(top[-jobs:]) and not headers.MACHINE.fullmatch(top[-1])
    else:
        fits = is_numbering(top[-jobs:]) or len(rows) == 3
    if header or jobs != 3 or len(top) == 3 or column_of(labels[0]) == "id":
        return fits and bool(table_of(table, [header, *rows] if header else rows))
    if rows[0].kind == "job" and (fits or any(map(is_time, labels))):  # it reads either way
        table.notes.append(rows[0].note("note.maybe_sideways"))
    return False


def _names_in_remarks(table: Table) -> list[str]:
    """The name of each row, if comments or `r, p, q = data` say which is which."""
    comments = {row.number: row.text for row in table.unused if row.kind == "comment"}
    ways = [[comments.get(row.number - up, "") for row in table.rows] for up in (0, 1)]
    unpackings = filter(None, (_UNPACKING.fullmatch(row.source) for row in table.unused))
    ways += [re.findall(r"\w+", found[1]) for found in unpackings]
    return next((x for x in ways if is_header(x) and len(set(x)) == len(x) == len(table.rows)), [])

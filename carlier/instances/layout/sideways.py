"""Tables with a row for each of r, p and q and a column for each job, as in the textbook."""

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile

from carlier.instances.cells import Row, each_noted, is_numbering, looks_numeric
from carlier.instances.headers import (
    LABELS,
    TIMES,
    column_of,
    is_header,
    is_surely_time,
    is_time,
    meaning_of,
    times_named,
)
from carlier.instances.layout.answers import is_answer_label
from carlier.instances.layout.lines import are_job_names, is_label, is_series, with_words_joined
from carlier.instances.layout.upright import part, with_cells_beside
from carlier.instances.tables import Table, from_sides
from carlier.messages import Message
from carlier.model import CarlierError

_MOST_ROWS = 12  # in one sideways table
_GAP = 3  # rows that may stand between two of r, p and q


def unwrapped(rows: Sequence[Row]) -> Sequence[Row]:
    """Where the values of r, p and q begin or go on under their labels, join each in one row."""
    labels = {}
    for k, row in enumerate(rows[:-1]):
        if not row.cells[0].isdigit() and all(map(looks_numeric, rows[k + 1].filled)):
            words = list(takewhile(lambda cell: not looks_numeric(cell), row.filled))
            label, values = " ".join(words), row.filled[len(words) :]
            if is_surely_time(label) and all(map(looks_numeric, values)):
                labels[k] = label
    if not is_header(sorted(set(labels.values()))):
        return rows
    joined: list[Row] = []
    cells: list[str] = []  # of the row that is being gathered
    for k, row in enumerate(rows):
        if cells and all(map(looks_numeric, row.filled)):
            cells += row.filled
        else:
            cells = [labels[k], *filter(looks_numeric, row.cells)] if k in labels else []
            joined.append(row.with_cells(cells or row.cells))
    return joined


def sideways_spans(rows: Sequence[Row]) -> dict[int, int]:
    """Where each sideways table with known labels starts, and where it ends."""
    spans: dict[int, int] = {}
    free = 0  # the first row that no table has taken
    for group in _rows_of_times(rows):
        sides = [as_side(rows[k]) for k in group]
        if not is_header([side.cells[0] for side in sides], at_least=2) or group[0] < free:
            continue
        width = max(map(_width, sides))
        start, end = group[0], group[-1] + 1
        while start > free and column_of(rows[start].cells[0]) != "id":
            if end - start > _MOST_ROWS or not _is_side(rows[start - 1], width):
                break
            start -= 1
        while end < len(rows) and end - start <= _MOST_ROWS and _is_side(rows[end], width):
            if any(is_time(as_side(row).cells[0]) for row in rows[end + 1 : end + 2]):
                break  # it is the top of the next table
            end += 1
        if end - start <= _MOST_ROWS:  # or else a list of jobs, some with names like "P" and "R"
            has_top = start == free or column_of(rows[start].cells[0]) in LABELS
            start -= not has_top and _labels_jobs(rows[start - 1], width - 1)
            spans[start] = free = end
    return spans


def _rows_of_times(rows: Sequence[Row]) -> Iterator[list[int]]:
    """The indices of rows near each other that begin with different ones of r, p, q and d."""
    group: dict[str, int] = {}
    is_under_header = False
    for k, row in enumerate(rows):
        if row.kind != "job":
            is_under_header = row.kind == "header" and is_header(row.cells)
        if is_under_header or looks_numeric(row.cells[0]) or not any(map(looks_numeric, row.cells)):
            continue
        column = meaning_of(as_side(row).cells[0], words_first=True).column
        if column in TIMES:
            gap = 0 if times_named(group) == 3 else _GAP
            if column in group or k - max(group.values(), default=k) > gap + 1:
                yield list(group.values())
                group = {}
            group[column] = k
    yield list(group.values())


def as_side(row: Row) -> Row:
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
    is_one_label = all(row.cells[:first]) and (row.spaced or is_surely_time(label))
    return row.with_cells([label, *row.cells[first:]]) if is_one_label else row


def _width(side: Row) -> int:
    """Its cells up to an empty one with words after it: a result or a remark beside the table."""
    cells = side.cells
    empty = (k for k in range(2, len(cells) - 1) if not cells[k] and cells[k + 1])
    end = next((k for k in empty if not looks_numeric(cells[k + 1])), None)
    return len(part(side, 0, end).cells)


def _is_side(row: Row, width: int) -> bool:
    """Whether it has the jobs' names, or other values of theirs, such as weights."""
    label, *values = (side := as_side(row)).cells[:width]
    if not label or is_label(row.text) or is_answer_label(label) or is_time(label):
        return False
    has_numbers = width > 2 and all(map(looks_numeric, values))
    return _width(side) == width and (has_numbers or column_of(label) in LABELS)


def _labels_jobs(row: Row, jobs: int) -> bool:
    """Whether a row numbers the jobs, or names them in a series such as A B C or T1 T2 T3."""
    cells = row.filled
    is_named = is_series(cells) and not any(map(looks_numeric, cells))
    are_labels = not row.cells[0] or (jobs > 1 and (is_numbering(cells) or is_named))
    return are_labels and len(cells) == jobs and not is_label(row.text)


def sideways_table(rows: Sequence[Row]) -> Table:
    sides = [as_side(row) for row in rows]
    if sides[-1].cells[0].startswith("param "):  # its values alternate with the jobs' ids
        raise CarlierError("error.ampl", **sides[-1].quoted)
    width = max(map(_width, [side for side in sides if is_time(side.cells[0])] or sides[1:]))
    if not column_of(sides[0].cells[0]) and len(rows[0].filled) == width - 1:
        sides[0] = rows[0].with_cells(["", *rows[0].filled])
    own: list[Row] = []
    others: list[Row] = []
    for side in sides:
        fits = _width(side) == width and (side.cells[0] or not own)
        (own if fits or column_of(side.cells[0]) else others).append(side)
    table = from_sides([side.with_cells(side.cells[:width]) for side in own], "")
    table = with_cells_beside(table, [part(x, width, None) for x in own if any(x.cells[width:])])
    return table.noting(*each_noted("note.ignored_row", others))


def has_unknown_sides(top: Row | None, rows: Sequence[Row]) -> bool:
    """Whether rows that begin with words we do not know are r, p and q rather than jobs."""
    labels = [with_words_joined(row).cells[0] for row in rows[:6]]
    if not 3 <= len(rows) <= 5 or any(map(looks_numeric, labels[1:])):
        return False
    jobs = len(with_words_joined(rows[-1]).cells) - 1
    numbers_jobs = is_numbering(rows[0].filled[-jobs:])
    if numbers_jobs and not (jobs == 3 and len(rows[0].filled) > 3) and not is_series(labels[1:]):
        return True
    if looks_numeric(labels[0]) or len(set(labels)) < len(labels):
        return False
    if column_of(labels[0]) == "id" and len(labels) > 3:
        return numbers_jobs
    if top is None:
        return len(rows) == 3 and jobs != 3 and not is_series(labels)
    are_machines = re.match(r"(?i)m(achine|aszyna)? ?[0-9]", top.cells[-1])
    return is_series(top.filled[-jobs:]) and not are_machines and not are_job_names(labels)


def sideways_noted(rows: Sequence[Row]) -> list[Message]:
    """A few named rows of three numbers read just as well either way."""
    if not 3 <= len(rows) <= 5 or any(len(row.cells) != 4 for row in rows):
        return []
    labels = [row.cells[0] for row in rows]
    if any(map(looks_numeric, labels)) or are_job_names(labels):
        return []
    names_a_time = any(is_time(label) and label != "D" for label in labels)
    is_unclear = len(rows) == 3 or list(rows[0].cells[1:]) == ["1", "2", "3"] or names_a_time
    return each_noted("note.maybe_sideways", rows[:1]) if is_unclear else []

"""Tables with a row for each of r, p and q and a column for each job, as in the textbook."""

import re
from collections.abc import Iterator, Sequence
from itertools import takewhile

from carlier.instances.cells import Row, is_numbering, looks_numeric
from carlier.instances.headers import LABELS, TIMES, column_of, is_header, meaning_of, times_named
from carlier.instances.layout.answers import is_answer_label
from carlier.instances.layout.lines import Kind, are_alike, is_label, with_words_joined

_MOST_ROWS = 12  # in one sideways table
_GAP = 3  # rows that may stand between two of r, p and q


def unwrapped(rows: Sequence[Row]) -> Sequence[Row]:
    """Where the values of r, p and q begin or go on under their labels, join each in one row."""
    labels = {
        k: label
        for k, row in enumerate(rows[:-1])
        if not row.cells[0].isdigit()
        and all(map(looks_numeric, rows[k + 1].filled))
        and (label := _time_label(row))
    }
    if not is_header(sorted(set(labels.values()))):
        return rows
    joined: list[Row] = []
    cells: list[str] | None = None  # of the row that is being gathered
    for k, row in enumerate(rows):
        if k in labels:
            cells = [labels[k], *filter(looks_numeric, row.cells)]
            joined.append(row.with_cells(cells))
        elif cells is not None and all(map(looks_numeric, row.filled)):
            cells += row.filled
        else:
            cells = None
            joined.append(row)
    return joined


def _time_label(row: Row) -> str:
    """The words at the row's start, if they name r, p, q or d and only numbers follow them."""
    words = list(takewhile(lambda cell: not looks_numeric(cell), row.filled))
    column, certainty = meaning_of(" ".join(words))
    is_side = column in TIMES and all(map(looks_numeric, row.filled[len(words) :]))
    return " ".join(words) if is_side and certainty > 1 else ""


def sideways_spans(rows: Sequence[Row], kinds: Sequence[Kind]) -> dict[int, int]:
    """Where each sideways table with known labels starts, and where it ends."""
    spans: dict[int, int] = {}
    free = 0  # the first row that no table has taken
    for group in _groups(rows, kinds):
        labels = [as_side(rows[k]).cells[0] for k in group]
        if not is_header(labels, at_least=2) or group[0] < free:
            continue
        width = max(len(_without_margin(as_side(rows[k])).cells) for k in group)
        start, end = group[0], group[-1] + 1
        while start > free and end - start <= _MOST_ROWS and _is_side(rows[start - 1], width):
            start -= 1
            if column_of(rows[start].cells[0]) == "id":
                break
        while end < len(rows) and end - start <= _MOST_ROWS and _goes_on(rows, end, width):
            end += 1
        if end - start > _MOST_ROWS:  # a list of jobs, some with names like "P" and "R"
            continue
        has_ids = column_of(rows[start].cells[0]) in LABELS
        if start > free and not has_ids and is_job_labels(rows[start - 1], width - 1):
            start -= 1
        spans[start] = free = end
    return spans


def as_side(row: Row) -> Row:
    """The row as its label and then its values."""
    if looks_numeric(row.cells[0]):
        return row.with_cells(["", *row.cells])
    if column_of(row.cells[0]) in LABELS and not any(map(looks_numeric, row.cells)):
        two_words = row.spaced and column_of(" ".join(row.cells[:2])) in LABELS
        return row.with_cells([" ".join(row.cells[:2]), *row.cells[2:]]) if two_words else row
    first = next((k for k, cell in enumerate(row.cells) if looks_numeric(cell)), 1)
    words = row.cells[:first]
    if first > 1 and all(words) and (row.spaced or column_of(" ".join(words)) in TIMES):
        return row.with_cells([" ".join(words), *row.cells[first:]])
    return row


def sides_of(rows: Sequence[Row]) -> tuple[list[Row], list[Row], list[Row]]:
    """The rows of a sideways table; the rows among them that are not; and the cells beside it."""
    sides = [as_side(row) for row in rows]
    timed = [side for side in sides if column_of(side.cells[0]) in TIMES] or sides[1:]
    width = max(len(_without_margin(side).cells) for side in timed)
    if not column_of(sides[0].cells[0]) and len(rows[0].filled) == width - 1:
        sides[0] = rows[0].with_cells(["", *rows[0].filled])
    elif column_of(rows[0].cells[0]) == "id":
        sides[0] = _paired(rows[0], width - 1) or sides[0]
    own: list[Row] = []
    others, beside = [], []
    for side in sides:
        fits = len(_without_margin(side).cells) == width and (side.cells[0] or not own)
        if fits or column_of(side.cells[0]):
            own.append(side.with_cells(side.cells[:width]))
            if any(side.cells[width:]):
                beside.append(side.with_cells(side.cells[width:])._replace(source=""))
        else:
            others.append(side)
    return own, others, beside


def is_job_labels(row: Row, jobs: int) -> bool:
    """Whether a row numbers the jobs, or names them in a series such as A B C or T1 T2 T3."""
    cells = row.filled
    if len(cells) != jobs or is_label(row.text):
        return False
    if not row.cells[0] or (jobs > 1 and is_numbering(cells)):
        return True
    return jobs > 1 and _is_series(cells) and not any(map(looks_numeric, cells))


def has_unknown_sides(top: Row | None, rows: Sequence[Row]) -> bool:
    """Whether rows that begin with words we do not know are r, p and q rather than jobs."""
    labels = [with_words_joined(row).cells[0] for row in rows]
    if not 3 <= len(rows) <= 5 or any(map(looks_numeric, labels[1:])):
        return False
    jobs = len(with_words_joined(rows[-1]).cells) - 1
    may_be_job = jobs == 3 and len(rows[0].filled) > 3
    if not may_be_job and is_numbering(rows[0].filled[-jobs:]) and not _is_series(labels[1:]):
        return True
    if column_of(labels[0]) == "id" and len(set(labels)) == len(labels) > 3:
        return is_numbering(rows[0].filled[-jobs:])
    if looks_numeric(labels[0]) or len(set(labels)) < len(labels):
        return False
    if top is None:
        return len(rows) == 3 and jobs != 3 and not _is_series(labels)
    names = top.filled[-jobs:]
    machines = any(re.match(r"(?i)m(achine|aszyna)? ?[0-9]", name) for name in names)
    return _is_series(names) and not machines and not is_alphabet(labels)


def may_be_sideways(rows: Sequence[Row]) -> bool:
    """A few named rows of three numbers read just as well either way."""
    if not 3 <= len(rows) <= 5 or any(len(row.cells) != 4 for row in rows):
        return False
    labels = [row.cells[0] for row in rows]
    if any(map(looks_numeric, labels)) or is_alphabet(labels):
        return False
    numbers_jobs = list(rows[0].cells[1:]) == ["1", "2", "3"]
    names_a_time = any(column_of(label) in TIMES and label != "D" for label in labels)
    return len(rows) == 3 or numbers_jobs or names_a_time


def _groups(rows: Sequence[Row], kinds: Sequence[Kind]) -> Iterator[list[int]]:
    """The indices of rows near each other that begin with different ones of r, p, q and d."""
    group: dict[str, int] = {}
    last = 0
    under_header = False
    for k, (row, kind) in enumerate(zip(rows, kinds)):
        if kind != "job":
            under_header = kind == "header" and is_header(row.cells)
        if under_header or looks_numeric(row.cells[0]) or not any(map(looks_numeric, row.cells)):
            continue
        column = meaning_of(as_side(row).cells[0], words_first=True).column
        if column in TIMES:
            gap = 0 if times_named(group) == 3 else _GAP
            if column in group or k - last > gap + 1:
                yield list(group.values())
                group = {}
            group[column] = last = k
    yield list(group.values())


def _is_side(row: Row, width: int) -> bool:
    side = _without_margin(as_side(row))
    label, *values = side.cells
    if not label or is_label(row.text) or is_answer_label(label) or column_of(label) in TIMES:
        return False
    if column_of(label) in LABELS:
        return len(side.cells) == width or _paired(row, width - 1) is not None
    return len(side.cells) == width > 2 and all(map(looks_numeric, values))


def _goes_on(rows: Sequence[Row], at: int, width: int) -> bool:
    """Whether the row belongs to the table above it, and does not begin the next."""
    begins_next = at + 1 < len(rows) and column_of(as_side(rows[at + 1]).cells[0]) in TIMES
    return _is_side(rows[at], width) and not begins_next


def _paired(row: Row, jobs: int) -> Row | None:
    """`Job 1  Job 2  Job 3`, cut at every space, as the numbers 1 2 3."""
    cells = row.cells[len(row.cells) - 2 * jobs :]
    if jobs > 1 and len(row.cells) - 2 * jobs in (0, 1) and len(set(cells[::2])) == 1:
        return row.with_cells([cells[0], *cells[1::2]])
    return None


def _without_margin(side: Row) -> Row:
    """Up to an empty cell with words after it: a result or a remark beside the table."""
    for k in range(2, len(side.cells) - 1):
        if not side.cells[k] and side.cells[k + 1] and not looks_numeric(side.cells[k + 1]):
            cells = list(side.cells[:k])
            while len(cells) > 1 and not cells[-1]:
                cells.pop()
            return side.with_cells(cells)
    return side


def _is_series(cells: Sequence[str]) -> bool:
    return all(are_alike(cells[0], cell) for cell in cells[1:20])


def is_alphabet(cells: Sequence[str]) -> bool:
    """A series that is surely of jobs: J1 J2 J3, or A B C, but not the symbols a c d."""
    if all(len(cell) == 1 for cell in cells):
        return max(map(ord, cells)) - min(map(ord, cells)) == len(cells) - 1
    return _is_series(cells)

"""Rows that stand in a table like jobs, but sum the jobs up."""

import re
from collections.abc import Callable, Sequence
from statistics import fmean

from carlier.instances.cells import Row, each_noted, is_numbering, looks_numeric, value_of, whole
from carlier.instances.headers import TIMES, folded
from carlier.instances.tables import Table
from carlier.messages import Message, say

_TOTAL = re.compile(
    "(grand|sub)?totals?(times?|sum)?|sum[as]?(czasow|calkowita|koncowa)?|razem|lacznie|ogolem|σ"
    "|averages?|avg|mean|srednia|srednio"
)
_ORDER = re.compile("(optimal|best|optymalna)?(order|sequence|permutation|kolejnosc|permutacja)|π")
# A job may well be called Max, so these count only if the numbers agree.
_EXTREMES: dict[str, Callable[[Sequence[int]], float]] = {
    **dict.fromkeys(["max", "maximum", "maks", "maksimum"], max),
    **dict.fromkeys(["min", "minimum"], min),
}
_LAST_ROWS = 6  # in which to look


def is_total_label(cell: str) -> bool:
    return cell.startswith("∑") or _TOTAL.fullmatch(folded(cell)) is not None


def totals_of(table: Table, columns: Sequence[str]) -> tuple[frozenset[int], list[Message]]:
    """The indices of the rows to leave out, and notes on these and on any doubtful row."""
    rows = table.rows
    if len(rows) < 2:
        return frozenset(), []
    times = [index for index, column in enumerate(columns) if column in TIMES]
    ids = columns.index("id") if "id" in columns else None
    end = len(rows)
    while end > max(1, len(rows) - _LAST_ROWS) and _is_summary(rows[:end], times, ids):
        end -= 1
    worded = (k for k in range(end) if not rows[k].cells[0].isdigit())
    inner = {k for k in worded if is_total_label(_word(rows[k])) and not _is_numbered(rows[k], ids)}
    jobs = [row for k, row in enumerate(rows[:end]) if k not in inner]
    if len(inner) == 1 and jobs and _agrees(rows[min(inner)], jobs, times, sum):
        sure = inner  # a total on top
    else:  # subtotals, unless jobs are called so
        sure = inner if jobs and all(_is_numbered(job, ids) for job in jobs) else set()
    left_out = sorted([*sure, *range(end, len(rows))])
    if table.count and whole(table.count.cells[0]) == len(rows):  # the file counts them as jobs
        return frozenset(), each_noted("note.maybe_total", [rows[k] for k in left_out])
    notes = each_noted("note.total", [rows[k] for k in left_out])
    notes += each_noted("note.maybe_total", [rows[k] for k in sorted(inner - sure)])
    if len(jobs) > 2 and not _is_numbered(jobs[-1], ids):
        notes += _doubts(jobs[-1], jobs[:-1], times, ids)
    return frozenset(left_out), notes


def _is_summary(rows: Sequence[Row], times: Sequence[int], ids: int | None) -> bool:
    """Whether the last row tells of the rows above it."""
    *above, row = rows
    if _is_numbered(row, ids):
        return False
    word = _word(row)
    if is_total_label(word):
        return True
    jobs = list(above)
    while len(jobs) > max(2, len(above) - _LAST_ROWS) and (
        _has_summary_word(jobs[-1]) or _has_odd_label(jobs[-1], jobs[:2], ids)
    ):
        jobs.pop()
    if _ORDER.fullmatch(folded(word)) and word != _word(above[-1]):
        return is_numbering(row.filled[1:]) and len(row.filled) == len(jobs) + 1
    if folded(word) in _EXTREMES:
        return len(jobs) > 1 and _agrees(row, jobs, times, _EXTREMES[folded(word)])
    unlike_a_job = _has_odd_label(row, jobs, ids) or not all(row.cell(index) for index in times)
    return unlike_a_job and len(jobs) > 1 and _agrees(row, jobs, times, sum)


def _doubts(row: Row, jobs: Sequence[Row], times: Sequence[int], ids: int | None) -> list[Message]:
    """The last row stays a job, but the user should look at it."""
    odd = _has_odd_label(row, jobs, ids)
    partly = odd and any(_agrees(row, jobs, [index], sum) for index in times)
    if partly or _agrees(row, jobs, times, sum) or (odd and _agrees(row, jobs, times, fmean)):
        return [say("note.maybe_total", **row.quoted)]
    if odd and ids is not None and whole(jobs[0].cell(ids)) is not None:
        return [say("note.unnumbered", **row.quoted)]
    return []


def _agrees(
    row: Row, jobs: Sequence[Row], times: Sequence[int], summary: Callable[[Sequence[int]], float]
) -> bool:
    """Whether each time that the row has is that summary of its column, and not all are 0."""
    given = [index for index in times if row.cell(index)]
    for index in given:
        values = [value_of(job.cell(index), signed=True) for job in jobs]
        numbers = [value for value in values if isinstance(value, int)]
        if not numbers or value_of(row.cell(index), signed=True) != summary(numbers):
            return False
    return any(row.cell(index) != "0" for index in given)


def _word(row: Row) -> str:
    return next((cell for cell in row.cells if cell and not looks_numeric(cell)), "")


def _has_summary_word(row: Row) -> bool:
    return is_total_label(_word(row)) or folded(_word(row)) in _EXTREMES


def _is_numbered(row: Row, ids: int | None) -> bool:
    return ids is not None and whole(row.cell(ids)) is not None


def _has_odd_label(row: Row, jobs: Sequence[Row], ids: int | None) -> bool:
    """Whether the jobs are labelled in one way, as 1, 2 or J1, J2 or A, B, and this row is not."""
    index = 0 if ids is None else ids
    if ids is None and looks_numeric(row.cell(0)):
        return False
    shapes = {_shape(job.cell(index)) for job in jobs[:100]}
    if not row.cell(index):
        return "" not in shapes
    return len(shapes) == 1 and _shape(row.cell(index)) not in shapes


def _shape(label: str) -> str:
    return re.sub("[0-9]+", "0", re.sub(r"\b[A-Za-z]\b", "A", label))

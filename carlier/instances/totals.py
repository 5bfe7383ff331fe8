"""Rows that stand in a table like jobs, but sum the jobs up."""

import re
from collections import Counter
from collections.abc import Sequence

from carlier.instances.cells import Row, each_noted, is_numbering, looks_numeric, value_of
from carlier.instances.headers import TIMES, Columns, folded
from carlier.instances.layout.lines import is_total_label, shape_of
from carlier.instances.tables import Table
from carlier.messages import Message

_ORDER = "(optimal|best|optymalna)?(order|sequence|permutation|kolejnosc|permutacja)|π"
# A job may well be called Max, so these count only if the numbers agree.
_EXTREMES = {"max": max, "maximum": max, "maks": max, "maksimum": max, "min": min, "minimum": min}
_SUMMARY = re.compile("|".join([_ORDER, *_EXTREMES, "(total|suma|razem).*"]))
_MOST = 5  # rows whose numbers are held against the others


def totals_of(table: Table, columns: Columns) -> tuple[frozenset[int], list[Message]]:
    """The indices of the rows to leave out, and notes on these and on any doubtful row."""
    rows = table.rows
    label = next((columns.index(column) for column in ("id", "name") if column in columns), 0)
    unlike = _unlike_the_others(rows, label)
    jobs = [row for k, row in enumerate(rows) if k not in unlike]
    if not jobs:
        return frozenset(), []
    are_named = len({shape_of(job.cell(label)) for job in jobs[:20]}) > 1 or len(jobs) < 2
    totals, doubtful = {}, []  # the first has the key of each one's note
    for place, k in enumerate(sorted(unlike)):
        row, word = rows[k], _word(rows[k])
        is_order = re.fullmatch(_ORDER, folded(word)) and is_numbering(row.filled[1:])
        is_last = k + len(unlike) - place == len(rows)  # a job among named ones may be "Total"
        if place < _MOST and (_sums_up(row, jobs, columns) or _sums_up(row, rows, columns)):
            totals[k] = "note.total"
        elif is_order or (is_total_label(word) and (is_last or jobs[0].cell(label).isdigit())):
            totals[k] = "note.called_total"
        elif is_total_label(word) or not are_named:
            doubtful.append(row)
    if table.is_full:  # the file counts them as jobs
        return frozenset(), each_noted("note.maybe_total", [rows[k] for k in totals])
    notes = each_noted("note.unlike", doubtful) + _last_job_noted(table, jobs, columns, label)
    for key in ("note.called_total", "note.total"):
        notes[:0] = each_noted(key, [rows[k] for k in totals if totals[k] == key])
    return frozenset(totals), notes


def _unlike_the_others(rows: Sequence[Row], label: int) -> set[int]:
    """The rows that a word marks as a summary, or that break a series like 1 2 3 or A B C."""
    shapes = ["0" if (cell := row.cell(label)).isdigit() else shape_of(cell) for row in rows]
    usual, count = Counter(shapes).most_common(1)[0] if rows else ("", 0)
    if count > 1 and 2 * count >= len(rows):
        odd = (k for k, shape in enumerate(shapes) if shape != usual)
        return {k for k in odd if not looks_numeric(rows[k].cell(label))}
    words = ((k, _word(row)) for k, row in enumerate(rows))
    return {k for k, x in words if is_total_label(x) or _SUMMARY.fullmatch(folded(x))}


def _last_job_noted(table: Table, jobs: list[Row], columns: Columns, label: int) -> list[Message]:
    """The last job may be a sum after all. By chance that happens often among three small jobs."""
    is_named = not looks_numeric(jobs[-1].cell(label))
    held = tuple(x if x == "p" else "" for x in columns) if is_named and jobs[3:] else columns
    if not _sums_up(jobs[-1], jobs, held) or not (jobs[3:] or is_named or "id" not in columns):
        return []
    may_be_chance = len(table.rows) == 3 and not table.header and not is_named
    return [jobs[-1].note("aside.sum_of_two" if may_be_chance else "note.maybe_total")]


def _sums_up(row: Row, jobs: Sequence[Row], columns: Columns) -> bool:
    """Whether each time that the row has is the sum of the others, and not all are 0."""
    summary = _EXTREMES.get(folded(_word(row)), sum)
    given = [index for index, column in enumerate(columns) if column in TIMES and row.cell(index)]
    for index in given:
        values = [value_of(job.cell(index), signed=True) for job in jobs if job is not row]
        numbers = [value for value in values if isinstance(value, int)]
        if len(numbers) < 2 or value_of(row.cell(index), signed=True) != summary(numbers):
            return False
    return any(row.cell(index) != "0" for index in given)


def _word(row: Row) -> str:
    return next((cell for cell in row.cells if cell and not looks_numeric(cell)), "")

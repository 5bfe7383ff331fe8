"""Rows that stand in a table like jobs, but sum the jobs up."""

import re
from collections import Counter
from collections.abc import Sequence

from carlier.instances.cells import Row, each_noted, is_numbering, looks_numeric, value_of, whole
from carlier.instances.headers import TIMES, folded
from carlier.instances.layout.lines import shape_of
from carlier.instances.tables import Table
from carlier.messages import Message

_TOTAL = re.compile(
    "(grand|sub)?totals?(times?|sum)?|sum[as]?(czasow|calkowita|koncowa)?|razem|lacznie|ogolem|σ"
    "|averages?|avg|mean|srednia|srednio"
)
_ORDER = re.compile("(optimal|best|optymalna)?(order|sequence|permutation|kolejnosc|permutacja)|π")
# A job may well be called Max, so these count only if the numbers agree.
_EXTREMES = {"max": max, "maximum": max, "maks": max, "maksimum": max, "min": min, "minimum": min}
_MOST = 5  # rows whose numbers are held against the others


def is_total_label(cell: str) -> bool:
    words = folded(cell.partition("(")[0] or cell)  # "Total (5 jobs)"
    return cell.startswith("∑") or _TOTAL.fullmatch(words) is not None


def totals_of(table: Table, columns: Sequence[str]) -> tuple[frozenset[int], list[Message]]:
    """The indices of the rows to leave out, and notes on these and on any doubtful row."""
    rows = table.rows
    times = [index for index, column in enumerate(columns) if column in TIMES]
    label = next((columns.index(column) for column in ("id", "name") if column in columns), 0)
    unlike = _unlike_the_others(rows, label, is_numbered="id" in columns)
    jobs = [row for k, row in enumerate(rows) if k not in unlike]
    if not jobs or len(rows) < 2:
        return frozenset(), []
    is_numbered = whole(jobs[0].cell(label)) is not None
    are_named = len({shape_of(job.cell(label)) for job in jobs[:20]}) > 1 or len(jobs) < 2
    summing, called, doubtful = [], [], []
    for place, k in enumerate(sorted(unlike)):
        row, word = rows[k], _word(rows[k])
        is_order = _ORDER.fullmatch(folded(word)) and is_numbering(row.filled[1:])
        is_last = k + len(unlike) - place == len(rows)  # a job among named ones may be "Total"
        if place < _MOST and (_sums_up(row, jobs, times) or _sums_up(row, rows, times)):
            summing.append(k)
        elif (is_total_label(word) and (is_last or is_numbered)) or is_order:
            called.append(k)
        elif is_total_label(word) or not are_named:
            doubtful.append(k)
    if table.count and whole(table.count.cells[0]) == len(rows):  # the file counts them as jobs
        return frozenset(), each_noted("note.maybe_total", [rows[k] for k in summing + called])
    found = {"note.total": summing, "note.called_total": called, "note.unlike": doubtful}
    notes = [x for key, at in found.items() for x in each_noted(key, [rows[k] for k in at])]
    return frozenset(summing + called), notes + _last_job_noted(table, jobs, columns, label)


def _unlike_the_others(rows: Sequence[Row], label: int, *, is_numbered: bool) -> set[int]:
    """The rows that a word marks as a summary, or that break a series like 1 2 3 or A B C."""
    shapes = ["0" if (cell := row.cell(label)).isdigit() else shape_of(cell) for row in rows]
    usual, count = Counter(shapes).most_common(1)[0]
    is_series = count > 1 and 2 * count >= len(rows)
    unlike = set()
    for k, (row, shape) in enumerate(zip(rows, shapes)):
        breaks_series = is_series and shape != usual and not looks_numeric(row.cell(label))
        may_say_so = not is_numbered if shape == "0" else not is_series
        if breaks_series or (may_say_so and _has_summary_word(row)):
            unlike.add(k)
    return unlike


def _last_job_noted(
    table: Table, jobs: Sequence[Row], columns: Sequence[str], label: int
) -> list[Message]:
    """The last job may be a sum after all. By chance that happens often among three small jobs."""
    is_named = not looks_numeric(jobs[-1].cell(label))
    held = ("p",) if is_named and len(jobs) > 3 and "p" in columns else TIMES
    if len(jobs) < 4 and "id" in columns and not is_named:
        return []
    if not _sums_up(jobs[-1], jobs, [k for k, column in enumerate(columns) if column in held]):
        return []
    may_be_chance = len(table.rows) == 3 and not table.header and not is_named
    return each_noted("aside.sum_of_two" if may_be_chance else "note.maybe_total", jobs[-1:])


def _sums_up(row: Row, jobs: Sequence[Row], times: Sequence[int]) -> bool:
    """Whether each time that the row has is the sum of the others, and not all are 0."""
    summary = _EXTREMES.get(folded(_word(row)), sum)
    given = [index for index in times if row.cell(index)]
    for index in given:
        values = [value_of(job.cell(index), signed=True) for job in jobs if job is not row]
        numbers = [value for value in values if isinstance(value, int)]
        if len(numbers) < 2 or value_of(row.cell(index), signed=True) != summary(numbers):
            return False
    return any(row.cell(index) != "0" for index in given)


def _word(row: Row) -> str:
    return next((cell for cell in row.cells if cell and not looks_numeric(cell)), "")


def _has_summary_word(row: Row) -> bool:
    if "".join(row.cells).isdigit():
        return False
    word = _word(row)
    is_total = is_total_label(word) or is_total_label(word.partition(" ")[0])
    return is_total or folded(word) in _EXTREMES or _ORDER.fullmatch(folded(word)) is not None

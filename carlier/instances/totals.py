"""Rows that stand in a table like jobs, but sum the jobs up."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from carlier.instances.cells import Row, each_noted, is_numbering, looks_numeric, value_of, whole
from carlier.instances.headers import TIMES, folded
from carlier.instances.tables import Table
from carlier.messages import Message

_TOTAL = re.compile(
    "(grand|sub)?totals?(times?|sum)?|sum[as]?(czasow|calkowita|koncowa)?|razem|lacznie|ogolem|σ"
    "|averages?|avg|mean|srednia|srednio"
)
_ORDER = re.compile("(optimal|best|optymalna)?(order|sequence|permutation|kolejnosc|permutacja)|π")
# A job may well be called Max, so these count only if the numbers agree.
_EXTREMES: dict[str, Callable[[Sequence[int]], int]] = {
    **dict.fromkeys(["max", "maximum", "maks", "maksimum"], max),
    **dict.fromkeys(["min", "minimum"], min),
}
_MOST = 5  # rows whose numbers are held against the others


@dataclass(frozen=True)
class _JobRows:
    """The rows that nothing marks as totals, and the columns of their times and their label."""

    rows: Sequence[Row]
    times: Sequence[int]
    label: int

    def come_to(self, row: Row, summary: Callable[[Sequence[int]], int] = sum) -> bool:
        """Whether each time that the row has is that summary of the others, and not all are 0."""
        others = [job for job in self.rows if job is not row]
        given = [index for index in self.times if row.cell(index)]
        for index in given:
            values = [value_of(job.cell(index), signed=True) for job in others]
            numbers = [value for value in values if isinstance(value, int)]
            if len(numbers) < 2 or value_of(row.cell(index), signed=True) != summary(numbers):
                return False
        return any(row.cell(index) != "0" for index in given)


def is_total_label(cell: str) -> bool:
    words = folded(cell.partition("(")[0] or cell)  # "Total (5 jobs)"
    return cell.startswith("∑") or _TOTAL.fullmatch(words) is not None


def totals_of(table: Table, columns: Sequence[str]) -> tuple[frozenset[int], list[Message]]:
    """The indices of the rows to leave out, and notes on these and on any doubtful row."""
    rows = table.rows
    if len(rows) < 2:
        return frozenset(), []
    times = [index for index, column in enumerate(columns) if column in TIMES]
    label = next((columns.index(column) for column in ("id", "name") if column in columns), 0)
    marked = _marked(rows, label, is_numbered="id" in columns)
    jobs = _JobRows([row for k, row in enumerate(rows) if k not in marked], times, label)
    if not jobs.rows:
        return frozenset(), []
    everyone = _JobRows(rows, times, label)  # in case another marked row is a job after all
    last_job = max(k for k in range(len(rows)) if k not in marked)
    totals = [
        k
        for place, k in enumerate(sorted(marked))
        if _says_so(rows[k], jobs, is_last=k > last_job)
        or (place < _MOST and (_sums_up(rows[k], jobs) or _sums_up(rows[k], everyone)))
    ]
    doubtful = [k for k in sorted(marked - set(totals)) if not _may_be_a_name(rows[k], jobs)]
    if table.count and whole(table.count.cells[0]) == len(rows):  # the file counts them as jobs
        return frozenset(), each_noted("note.maybe_total", [rows[k] for k in totals])
    summing = [k for k in totals[:_MOST] if _sums_up(rows[k], jobs) or _sums_up(rows[k], everyone)]
    unmarked = [row for row in jobs.rows[-1:] if _adds_up(row, jobs, columns)]
    may_be_chance = len(rows) == 3 and not table.header and looks_numeric(rows[-1].cell(label))
    return frozenset(totals), [
        *each_noted("note.total", [rows[k] for k in totals if k in summing]),
        *each_noted("note.called_total", [rows[k] for k in totals if k not in summing]),
        *each_noted("note.unlike", [rows[k] for k in doubtful]),
        *each_noted("aside.sum_of_two" if may_be_chance else "note.maybe_total", unmarked),
    ]


def _marked(rows: Sequence[Row], label: int, *, is_numbered: bool) -> set[int]:
    """The rows that a word marks as a summary, or that break a series like 1 2 3 or A B C."""
    shapes = [_shape(row.cell(label)) for row in rows]
    usual, count = Counter(shapes).most_common(1)[0]
    is_series = count > 1 and 2 * count >= len(rows)
    marked = set()
    for k, (row, shape) in enumerate(zip(rows, shapes)):
        if is_series and shape != usual and not looks_numeric(row.cell(label)):
            marked.add(k)
        elif shape == "0" and (is_numbered or "".join(row.cells).isdigit()):
            continue
        elif (shape == "0" or not is_series) and _has_summary_word(row):
            marked.add(k)
    return marked


def _says_so(row: Row, jobs: _JobRows, *, is_last: bool) -> bool:
    """Among named jobs, one in the middle could be called Total."""
    word = _word(row)
    if _ORDER.fullmatch(folded(word)):
        return is_numbering(row.filled[1:]) and len(row.filled) == len(jobs.rows) + 1
    return is_total_label(word) and (is_last or whole(jobs.rows[0].cell(jobs.label)) is not None)


def _sums_up(row: Row, jobs: _JobRows) -> bool:
    return jobs.come_to(row, _EXTREMES.get(folded(_word(row)), sum))


def _may_be_a_name(row: Row, jobs: _JobRows) -> bool:
    """Among other names, Max and Order are no surprise."""
    among_names = len({_shape(job.cell(jobs.label)) for job in jobs.rows[:20]}) > 1
    return (among_names or len(jobs.rows) < 2) and not is_total_label(_word(row))


def _adds_up(row: Row, jobs: _JobRows, columns: Sequence[str]) -> bool:
    """The last job may be a sum after all. By chance that happens often among three small jobs."""
    if "p" in columns:  # no sum is less than one of its terms; this spares a long table the adding
        own, *others = (whole(x.cell(columns.index("p"))) or 0 for x in (row, *jobs.rows[:200]))
        if 0 < own < max(others):
            return False
    is_named = not looks_numeric(row.cell(jobs.label))
    if len(jobs.rows) < 4 and "id" in columns and not is_named:
        return False
    if is_named and len(jobs.rows) > 3 and "p" in columns:
        return _JobRows(jobs.rows, [columns.index("p")], jobs.label).come_to(row)
    return jobs.come_to(row)


def _word(row: Row) -> str:
    return next((cell for cell in row.cells if cell and not looks_numeric(cell)), "")


def _has_summary_word(row: Row) -> bool:
    word = _word(row)
    if not word:
        return False
    if is_total_label(word) or is_total_label(word.partition(" ")[0]):
        return True
    return folded(word) in _EXTREMES or _ORDER.fullmatch(folded(word)) is not None


def _shape(label: str) -> str:
    """
    >>> [_shape(label) for label in ("12", "J3", "B", "Job C", "Total")]
    ['0', 'J0', 'A', 'Job A', 'Total']
    """
    if label.isdigit():
        return "0"
    return re.sub("[0-9]+", "0", re.sub(r"\b[A-Za-z]\b", "A", label))

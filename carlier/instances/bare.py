"""Rows of numbers with no header: the layouts that courses hand out."""

import re
from collections.abc import Sequence
from itertools import takewhile

from carlier.instances.answers import answer_blocks, is_answer_label
from carlier.instances.cells import Answer, Entry, Row, instance_of, looks_numeric, shortened, whole
from carlier.messages import Message, say
from carlier.model import MAX_JOBS, CarlierError

_STATED_COUNT = re.compile(r"n ?[=:] ?([0-9]+)", re.IGNORECASE)


def _is_numeric(row: Row) -> bool:
    """Whether a row is meant as numbers, even if one of them is mistyped."""
    numbers = sum(map(looks_numeric, row.cells))
    cells = sum(map(bool, row.cells))
    starts_so = looks_numeric(row.cells[0])
    return (2 * numbers + starts_so > cells or (starts_so and cells == 3 and _short(row))) and (
        starts_so or not is_answer_label(row) or numbers == 3
    )


def read_bare(rows: Sequence[Row], name: str, stated: dict[str, int] | None) -> Entry:
    """Text, perhaps a count, the jobs, and then perhaps answers."""
    rows = [_count_spelled_out(row) for row in rows]
    above = list(takewhile(lambda row: not _is_numeric(row), rows))
    numeric = list(takewhile(_is_numeric, rows[len(above) :]))
    below = rows[len(above) + len(numeric) :]
    if not numeric:
        raise CarlierError("error.no_numbers", place=rows[0].place, text=shortened(rows[0].text))
    _refuse_other_files(numeric)
    _refuse_interruption(below)

    counted = len(numeric[0].cells) <= 2
    jobs = numeric[counted:]
    answers = [*answer_blocks(above), *answer_blocks(below)]
    notes: list[Message] = []
    if counted:
        answers += _check_count(numeric[0], jobs, notes)
    if below and not counted and not is_answer_label(below[0]):
        notes.append(say("note.ignored_row", place=below[0].place, text=shortened(below[0].text)))
    columns = stated or _usual_columns(jobs)
    for row in jobs:
        if len(row.cells) != len(columns):
            raise CarlierError(
                "error.row_width", place=row.place, found=len(row.cells), wanted=len(columns)
            )
    if not stated:
        notes.append(say("note.columns", columns=" ".join(columns)))
    return Entry(instance_of(jobs, columns, name), tuple(answers), tuple(notes))


def _short(row: Row) -> bool:
    return all(len(cell) <= 2 for cell in row.cells[1:])


def _count_spelled_out(row: Row) -> Row:
    found = _STATED_COUNT.fullmatch(row.text) if row.cells[0][:1] in ("n", "N") else None
    return Row(row.number, [found[1]], row.unit, row.sheet) if found else row


def _check_count(head: Row, jobs: Sequence[Row], notes: list[Message]) -> list[Answer]:
    """Hold `n`, `n columns` or `n answer` against the rows. Returns the answer, if it is one."""
    count, *rest = map(whole, head.cells)
    if count is None or None in rest:
        raise CarlierError("error.bad_count", place=head.place, text=shortened(head.text))
    if count > MAX_JOBS:
        raise CarlierError("error.too_many_jobs", limit=MAX_JOBS)
    if count != len(jobs):
        raise CarlierError("error.count", place=head.place, count=count, rows=len(jobs))
    if not jobs:
        raise CarlierError("error.no_jobs")
    if not rest or rest[0] is None or rest[0] in (3, len(jobs[0].cells)):
        return []
    notes.append(say("note.count_and_answer", place=head.place, count=count, value=rest[0]))
    return [Answer("Cmax", "optimum", rest[0])]


def _usual_columns(jobs: Sequence[Row]) -> dict[str, int]:
    """r p q, after a first column that numbers or names the jobs if most rows have four."""
    if 2 * sum(len(row.cells) == 4 for row in jobs) <= len(jobs):
        return {"r": 0, "p": 1, "q": 2}
    labels = [row.cells[0] for row in jobs]
    if not _is_permutation(labels) and any(map(looks_numeric, labels)):
        raise CarlierError("error.four_columns", place=jobs[0].place)
    return {"id": 0, "r": 1, "p": 2, "q": 3}


def _is_permutation(cells: Sequence[str]) -> bool:
    values = {whole(cell) for cell in cells}
    return values in (set(range(len(cells))), set(range(1, len(cells) + 1)))


def _refuse_other_files(numeric: Sequence[Row]) -> None:
    first, *rest = numeric
    if not rest and len(first.cells) == 1 and whole(first.cells[0]):
        raise CarlierError("error.lone_number", place=first.place, value=first.text)
    machines = whole(first.cells[1]) if len(first.cells) == 2 else None
    if machines and machines > 2 and rest and all(len(row.cells) == 2 * machines for row in rest):
        raise CarlierError("error.job_shop", place=first.place, jobs=len(rest), machines=machines)
    for row in numeric[:3]:
        if len(row.cells) > 4 and _is_permutation(row.cells):
            raise CarlierError("error.order_file", place=row.place, n=len(row.cells))


def _refuse_interruption(below: Sequence[Row]) -> None:
    """Stray text between job rows must not quietly end the instance."""
    stray = list(takewhile(lambda row: not _is_numeric(row), below))
    following = below[len(stray) :]
    if following and len(following[0].cells) in (3, 4) and not any(map(is_answer_label, stray)):
        raise CarlierError("error.stray", place=stray[0].place, text=shortened(stray[0].text))

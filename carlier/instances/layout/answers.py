"""The answers that course files carry beside their instances."""

import re
from collections.abc import Sequence

from carlier.instances.cells import Answer, Row, is_numbering, looks_numeric, shortened, whole
from carlier.instances.headers import folded

_KINDS = {
    **dict.fromkeys(["schr", "schrage"], "schrage"),
    **dict.fromkeys(["schrpmtn", "schragepmtn", "pmtn", "preemptive"], "preemptive"),
    **dict.fromkeys(["carl", "carlier", "cmax", "opt", "optimum", "makespan"], "optimum"),
}
_OTHERS = re.compile(
    "lmax|wynik|results?|schedule|solution|answer|odpowiedz|(optimal|best|optymaln[ay])"
    "?(order|sequence|perm|permutation|kolejnosc|permutacja)|optimal(cmax|makespan|value)"
)
_ORDER = re.compile(r"([^:=]{1,30})[:=]([-0-9\s,;()\[\]>→]+)")
_WITH_VALUE = re.compile(r"(.{1,60}?)(\s*[:=]\s*|\s+)([0-9]{1,18}(?:[.,]0{1,2})?)")


def is_answer_label(text: str) -> bool:
    return folded(text) in _KINDS or _OTHERS.fullmatch(folded(text)) is not None


def begins_an_answer(row: Row) -> bool:
    return row.cells[0].endswith(":") and is_answer_label(row.cells[0])


def order_in(line: str) -> list[str] | None:
    """
    >>> order_in("Best order: [2, 1, 3]")
    ['Best order:', '2', '1', '3']
    """
    found = _ORDER.fullmatch(line)
    jobs = re.findall("[0-9]+", found[2]) if found and is_answer_label(found[1]) else []
    return (
        [f"{found[1].strip()}:", *jobs] if found and len(jobs) > 1 and is_numbering(jobs) else None
    )


def answer_in(row: Row, following: Row | None = None) -> Answer | None:
    """`carl: 228`; or `carl:` with its value in the following row."""
    text = f"{row.text} {following.text}" if following else row.text
    found = _WITH_VALUE.fullmatch(text[:100])
    if not found or (following and found[3] != following.text):
        return None
    label, value = found[1], whole(found[3])
    marked = found[2].strip() and " " not in label and label[0].isalpha()
    if value is None or not (is_answer_label(label) or marked):
        return None
    return Answer(shortened(label), _KINDS.get(folded(label)), value)


def answers_in(rows: Sequence[Row]) -> tuple[list[Answer], list[Row]]:
    """The answers, and the rows that hold none."""
    answers, others = [], []
    at = 0
    while at < len(rows):
        following = rows[at + 1] if at + 1 < len(rows) else None
        if answer := answer_in(rows[at]):
            answers.append(answer)
        elif following and (answer := answer_in(rows[at], following)):
            answers.append(answer)
            at += 1
        else:
            others.append(rows[at])
        at += 1
    return answers, others


def answer_table(rows: Sequence[Row]) -> tuple[dict[str, list[Answer]], list[Row]]:
    """A table at the top, with a column per algorithm and a row for each labelled instance.

    Returns its answers by folded label, and the other rows.
    """
    heads = [
        k for k, row in enumerate(rows[:50]) if any(folded(x) in _KINDS for x in row.cells[:20])
    ]
    start = next((k for k in heads if k + 1 < len(rows) and _fits(rows[k], rows[k + 1])), None)
    if start is None:
        return {}, list(rows)
    labels = {folded(row.text) for row in rows if len(row.cells) < 3}
    header, end = rows[start], start + 1
    answers = {}
    while end < len(rows) and _fits(header, rows[end]) and folded(rows[end].cells[0]) in labels:
        answers[folded(rows[end].cells[0])] = [
            Answer(label, _KINDS[folded(label)], value)
            for label, value in zip(header.cells, map(whole, rows[end].cells[1:]))
            if folded(label) in _KINDS and value is not None
        ]
        end += 1
    return answers, [*rows[:start], *rows[end:]] if answers else list(rows)


def _fits(header: Row, row: Row) -> bool:
    return len(row.cells) == len(header.cells) + 1 and not looks_numeric(row.cells[0])

"""The answers that course files carry beside their instances."""

import re
from collections.abc import Sequence

from carlier.instances.cells import Row, is_numbering, looks_numeric, shortened, whole
from carlier.instances.headers import folded
from carlier.instances.tables import Answer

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
    if not found or not is_answer_label(found[1]):
        return None
    jobs = re.findall("[0-9]+", found[2])
    return [f"{found[1].strip()}:", *jobs] if len(jobs) > 1 and is_numbering(jobs) else None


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
    waiting = list(reversed(rows))
    while waiting:
        row = waiting.pop()
        if answer := answer_in(row):
            answers.append(answer)
        elif waiting and (answer := answer_in(row, waiting[-1])):
            answers.append(answer)
            waiting.pop()
        else:
            others.append(row)
    return answers, others


def answer_table(rows: Sequence[Row]) -> tuple[dict[str, list[Answer]], list[Row]]:
    """A table at the top, with a column per algorithm and a row for each labelled instance.

    Returns its answers by folded label, and the other rows.
    """
    labels = {folded(row.text) for row in rows if len(row.cells) < 3}
    for start, header in enumerate(rows[:50]):
        kinds = [_KINDS.get(folded(cell)) for cell in header.cells[:20]]
        answers = {}
        for row in rows[start + 1 :] if any(kinds) else ():
            label, *values = row.cells
            if len(values) != len(kinds) or looks_numeric(label) or folded(label) not in labels:
                break
            named = zip(header.cells, kinds, map(whole, values))
            answers[folded(label)] = [
                Answer(name, kind, x) for name, kind, x in named if kind and x
            ]
        if answers:
            return answers, [*rows[:start], *rows[start + 1 + len(answers) :]]
    return {}, list(rows)

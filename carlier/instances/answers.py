"""The answers that course files carry beside their instances."""

from collections.abc import Iterator, Sequence

from carlier.instances.cells import Answer, Row, shortened, whole
from carlier.instances.headers import folded

_KINDS = {
    **dict.fromkeys(["schr", "schrage"], "schrage"),
    **dict.fromkeys(["schrpmtn", "schragepmtn", "pmtn", "preemptive"], "preemptive"),
    **dict.fromkeys(["carl", "carlier", "cmax", "opt", "optimum"], "optimum"),
}


def is_answer_label(row: Row) -> bool:
    return row.cells[0].endswith(":") or folded(row.cells[0]) in _KINDS


def answer_blocks(rows: Sequence[Row]) -> Iterator[Answer]:
    """`carl:` with its value on the same line or the next. Orders after it are passed over."""
    for index, row in enumerate(rows):
        if is_answer_label(row):
            rest = row.cells[1:] or [after.text for after in rows[index + 1 : index + 2]]
            value = whole(rest[-1]) if len(rest) == 1 or rest[:1] == ["="] else None
            if value is not None:
                label = row.cells[0].rstrip(":")
                yield Answer(shortened(label), _KINDS.get(folded(label)), value)


def answer_table(rows: Sequence[Row]) -> dict[str, list[Answer]]:
    """A table with a column per algorithm and a row per instance, by folded instance name."""
    answers = {}
    header: Sequence[str] = ()
    for row in rows:
        if any(folded(cell) in _KINDS for cell in row.cells):
            header = row.cells
        elif header and len(row.cells) == len(header) + 1:
            answers[folded(row.cells[0])] = [
                Answer(label, _KINDS[folded(label)], value)
                for label, value in zip(header, map(whole, row.cells[1:]))
                if folded(label) in _KINDS and value is not None
            ]
    return answers

"""From rows of cells to instances: split at labels, then read each part by its layout."""

import re
from collections.abc import Sequence
from dataclasses import replace

from carlier.instances.answers import answer_table
from carlier.instances.bare import read_bare
from carlier.instances.cells import Entry, Row, looks_numeric
from carlier.instances.headers import folded
from carlier.instances.tables import read_table
from carlier.model import MAX_JOBS, CarlierError

_LABEL = re.compile(
    r"((?:data|dane|instance|instancja|example|przykład|zestaw|test|case)[ ._-]?[0-9]+) ?:?",
    re.IGNORECASE,
)


def read_rows(rows: Sequence[Row], name: str, stated: dict[str, int] | None) -> list[Entry]:
    rows = _trimmed(rows)
    if not rows:
        raise CarlierError("error.empty")
    starts = [k for k, row in enumerate(rows) if len(row.cells) < 3 and _LABEL.fullmatch(row.text)]
    if not starts:
        return [_read_part(rows, name, stated)]
    preamble = rows[: starts[0]]
    published = answer_table(preamble)
    entries = []
    if any(
        len(row.cells) >= 3 and all(map(looks_numeric, row.cells)) for row in preamble[:3]
    ):  # jobs with no label
        entries.append(_read_part(preamble, name, stated))
    for start, end in zip(starts, [*starts[1:], len(rows)]):
        label = rows[start].text.rstrip(" :")
        if end == start + 1:
            raise CarlierError("error.empty_label", place=rows[start].place, text=label)
        entry = _read_part(rows[start + 1 : end], label, stated)
        entries.append(replace(entry, answers=(*published.get(folded(label), ()), *entry.answers)))
    return entries


def _read_part(rows: Sequence[Row], name: str, stated: dict[str, int] | None) -> Entry:
    if len(rows) > MAX_JOBS * 1.1:  # refuse at once; the margin is for headers and answers
        raise CarlierError("error.too_many_jobs", limit=MAX_JOBS)
    return read_table(rows, name) or read_bare(rows, name, stated)


def _trimmed(rows: Sequence[Row]) -> list[Row]:
    """Without blank rows, and without the empty cells to the left and right of the table."""
    rows = [row for row in rows if any(row.cells)]
    margin = min((next(k for k, cell in enumerate(row.cells) if cell) for row in rows), default=0)
    trimmed = []
    for row in rows:
        end = len(row.cells)
        while not row.cells[end - 1]:
            end -= 1
        whole = margin == 0 and end == len(row.cells)
        trimmed.append(row if whole else replace(row, cells=row.cells[margin:end]))
    return trimmed

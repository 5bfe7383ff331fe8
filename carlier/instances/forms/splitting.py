"""Cutting one line into cells, when no header has shown which separator the file uses."""

import csv
import re

from carlier.instances.cells import Row, count_numeric, looks_numeric
from carlier.instances.headers import (
    LABELS,
    TIMES,
    column_of,
    is_header,
    meaning_of,
    phrases,
    wide_apart,
    without_job_word,
)
from carlier.instances.layout.answers import order_in

_BARS = re.compile("[│┃║┆]")
_BULLET = re.compile(r"\s*[-*•]\s+(?=\S)")
_LABELLED = re.compile(r"\s*+([^\W\d][^:=;|\t,]{0,60}?) ?(:=|[:=→]|->| [-–] )(\s*+)(?=[-−]?[0-9])")
_LISTED = re.compile(r"\s*+(?:([0-9]{1,6})[.):]|([^\W\d][\w ]{0,20}?) ?[:=])\s++(.+)")
_NEXT_LIST = re.compile(r"(?<=[0-9])(?: ?[,;.])?\s++(?=[^\W\d][^:=;,]{0,40}[:=])")
_WORDS_AND_NUMBER = re.compile(r"(\D{1,60}) (-?[0-9]+)")
_EMPHASIS = re.compile(r"(\*\*|\*|__|`|\$)(.{1,100}?)\1")
_ASSIGNMENT = re.compile(
    r"(?<!\w)((?:[^\W\d]+ )?)([^\W\d][\w{}]*+(?:[\[(][0-9]+[\])])?)"
    r"\s*+[=:]\s*+(-?[0-9]+(?:\.[0-9]+)?)(?![^\s,;).])"
)


def split_at(separator: str, line: str) -> list[str]:
    return [cell.strip().strip('"') for cell in line.split(separator)]


def loose_row(number: int, line: str, separator: str = "") -> Row:
    """
    >>> [loose_row(1, line).cells for line in ("1 2\\t3", "1, 2, 3", "1,0 2,0 3,0", "r = 1;;3")]
    [['1', '2', '3'], ['1', '2', '3'], ['1,0', '2,0', '3,0'], ['r', '1', '', '3']]
    """
    words = line.split()
    if "".join(words).isdigit():
        return Row(number, words, source=line, spaced=True)
    if order := order_in(line):
        return Row(number, order, source=line)
    text = line[bullet.end() :] if (bullet := _BULLET.match(line)) and not separator else line
    labelled = _LABELLED.match(text)
    if labelled and (labelled[3] or labelled[2] != ":" or column_of(labelled[1]) in TIMES):
        cells, spaced = _cells(text[labelled.end() :].rstrip(". "))
        label = labelled[1].strip()
        is_answer = len(cells) == 1 and column_of(label) not in TIMES
        label = f"{label}:" if is_answer else without_job_word(label)
        return Row(number, [label, *cells], source=line, spaced=spaced)
    if listed := _listed(text):
        return Row(number, listed, source=line)
    cells, spaced = _cells(text)
    if not spaced and cells and (joined := _WORDS_AND_NUMBER.fullmatch(cells[0])):  # "r 0, 2, 3"
        counts_on = [joined[2], *cells[1:3]] == ["1", "2", "3"] and column_of(joined[1]) == "id"
        if counts_on or (column_of(joined[1]) in TIMES and meaning_of(joined[1]).certainty > 1):
            cells = [joined[1], joined[2], *cells[1:]]
    return Row(number, cells, source=line, spaced=spaced)


def assignments_in(line: str) -> dict[str, str] | None:
    """A job that names its own values, by column. Its label, if it has one, comes first.

    >>> assignments_in("Job 2: p2 = 4, r2 = 0, due date = 9")
    {'id': '2', 'd': '9', 'p': '4', 'r': '0'}
    """
    if line.count("=") + line.count(":") < 3 or len(line) > 400:
        return None
    values: dict[str, str] = {}
    subscripts: set[str] = set()
    label, end = "", 0
    for found in _ASSIGNMENT.finditer(line):
        before, key = line[end : found.start()], found[2].rstrip("_{}[]()0123456789")
        subscripts.add(re.sub("[^0-9]", "", found[2]))
        if meaning_of(found[1] + key).certainty > 1:
            key = found[1] + key
        else:
            before += found[1]
        if not values:
            label = before.strip(" \t-–*•:,;.()")
        elif before.strip(" \t,;") not in ("", "and", "i"):
            return None
        key = column_of(key) or key
        if key in values:
            return None
        values[key], end = found[3], found.end()
    if not is_header(list(values)) or line[end:].strip(" \t,;.)"):
        return None
    if not label and len(subscripts) == 1 and "id" not in values:  # r[2] = 0; p[2] = 4; q[2] = 9
        label = subscripts.pop()
    label = without_job_word(label)
    named = {"name" if "id" in values else "id": label} if label else {}
    return named | dict(sorted(values.items()))


def lists_in(line: str) -> list[str]:
    """The lists of r, p and q if one line has them all; or else just that line.

    >>> lists_in("r = 0, 2, p = 6, 3; q: 4 1")
    ['r = 0, 2', 'p = 6, 3', 'q: 4 1']
    """
    if line.count("=") + line.count(":") < 3:
        return [line]
    parts = _NEXT_LIST.split(line)
    labels = [found[1] for found in map(_LABELLED.match, parts) if found]
    return parts if len(labels) == len(parts) and is_header(labels) else [line]


def _listed(line: str) -> list[str] | None:
    """A job after its number, as in `1. 0, 4, 3`; or the jobs' names, as in `Jobs: A, B, C`."""
    found = _LISTED.fullmatch(line)
    if not found:
        return None
    cells, spaced = _cells(found[3])
    if found[1]:
        return None if spaced else [found[1], *cells]
    is_names = column_of(found[2]) in LABELS and not is_header(cells, at_least=2)
    return [found[2], *cells] if is_names else None


def _cells(line: str) -> tuple[list[str], bool]:
    """The cells, and whether only spaces part them."""
    line = _BARS.sub("|", line)
    words = line.replace('"', "").split()
    if "|" in line and not (";" in line and line.count(";") > line.count("|")):
        cells = [_unemphasised(cell) for cell in split_at("|", line.strip().removeprefix("|"))]
        if len(cells) == 2 and column_of(cells[0]) in TIMES:  # "r | 0 2 3"
            cells = [cells[0], *cells[1].split()]
    elif ";" in line.rstrip("; \t") or line.rstrip().endswith(";;"):
        cells = split_at(";", line)
    elif "," in line and not _has_decimal_commas(words):
        cells = _split_at_commas(line.rstrip("; \t"))
    else:
        return _spaced(line.replace('"', "").rstrip("; \t"))
    filled = [cell for cell in cells if cell]
    return _spaced(filled[0]) if len(filled) == 1 else (cells, False)


def _spaced(line: str) -> tuple[list[str], bool]:
    """Words, unless the line is a header whose names have several words each."""
    words = line.split()
    if len(words) > 60 or count_numeric(words) > 1:
        return words, True
    apart = wide_apart(line)
    for at_least in (3, 2):
        for cells in (apart, phrases(words), words):
            if len(cells) >= 3 and is_header(cells, at_least=at_least):
                return cells, True
    return words, True


def _has_decimal_commas(words: list[str]) -> bool:
    """As in `1,0 2,0 3,0`, perhaps after a label."""
    first = next((k for k, word in enumerate(words[:6]) if looks_numeric(word)), len(words))
    label, numbers = words[:first], words[first:]
    return len(numbers) > 1 and all(map(looks_numeric, numbers)) and "," not in "".join(label)


def _split_at_commas(line: str) -> list[str]:
    try:
        return [cell.strip() for cell in next(csv.reader([line], skipinitialspace=True))]
    except csv.Error:  # a cell too long for the csv module
        return split_at(",", line)


def _unemphasised(cell: str) -> str:
    """A cell of a Markdown table, without the marks around it."""
    found = _EMPHASIS.fullmatch(cell)
    return found[2] if found else cell

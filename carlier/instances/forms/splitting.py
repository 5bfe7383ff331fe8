"""Cutting one line into cells, when no header has shown which separator the file uses."""

import csv
import re

from carlier.instances.cells import Row, looks_numeric
from carlier.instances.headers import (
    LABELS,
    column_of,
    header_in,
    is_header,
    is_surely_time,
    is_time,
    meaning_of,
    without_job_word,
)
from carlier.instances.layout.answers import order_in

_BARS = re.compile("[│┃║┆]")
_BULLET = re.compile(r"^\s*[-*•]\s+(?=\S)")
_LABELLED = re.compile(r"\s*+([^\W\d][^:=;|\t,]{0,60}?) ?(:=|[:=→]|->| [-–] )(\s*+)(?=[-−]?[0-9])")
_LISTED = re.compile(r"\s*+(?:([0-9]{1,6})[.):]|([^\W\d][\w ]{0,20}?) ?[:=])\s++(.+)")
_NEXT_LIST = re.compile(r"(?<=[0-9])(?: ?[,;.])?\s++(?=[^\W\d][^:=;,]{0,40}[:=])")
_WORDS_AND_NUMBER = re.compile(r"(\D{1,60}) (-?[0-9]+)")
_EMPHASIS = re.compile(r"^(\*\*|\*|__|`|\$)(.{1,100}?)\1$")  # in Markdown
_ASSIGNMENT = re.compile(
    r"(?<!\w)((?:[^\W\d]+ )?)([^\W\d][\w{}]*+(?:[\[(][0-9]+[\])])?)"
    r"\s*+[=:]\s*+(-?[0-9]+(?:\.[0-9]+)?)(?![^\s,;).])"
)


def split_at(separator: str, line: str) -> list[str]:
    return [cell.strip().strip('"') for cell in line.split(separator)]


def loose_row(number: int, line: str, *, may_be_listed: bool = True) -> Row:
    """
    >>> [loose_row(1, line).cells for line in ("1 2\\t3", "1, 2, 3", "1,0 2,0 3,0", "r = 1;;3")]
    [['1', '2', '3'], ['1', '2', '3'], ['1,0', '2,0', '3,0'], ['r', '1', '', '3']]
    """
    words = line.split()
    if "".join(words).isdigit():
        return Row(number, words, source=line, spaced=True)
    if order := order_in(line):
        return Row(number, order, source=line)
    label, rest = _label_and_rest(_BULLET.sub("", line) if may_be_listed else line)
    cells, spaced = _cells(rest)
    if label:
        is_answer = len(cells) == 1 and not is_time(label) and not label.isdigit()
        cells = [f"{label}:" if is_answer else without_job_word(label), *cells]
    elif not spaced and cells and (joined := _WORDS_AND_NUMBER.fullmatch(cells[0])):  # "r 0, 2, 3"
        counts_on = [joined[2], *cells[1:3]] == ["1", "2", "3"] and column_of(joined[1]) == "id"
        if counts_on or is_surely_time(joined[1]):
            cells = [joined[1], joined[2], *cells[1:]]
    return Row(number, cells, source=line, spaced=spaced)


def _label_and_rest(line: str) -> tuple[str, str]:
    """The label of `r = 0, 2`, `Job 1: 0 4 3`, `1) 0 4 3` or `Jobs: A, B, C`; or else none."""
    found = _LABELLED.match(line)
    if found and (found[3] or found[2] != ":" or is_time(found[1])):
        return found[1].strip(), line[found.end() :].rstrip(". ")
    if found := _LISTED.fullmatch(line):
        is_names = found[2] and column_of(found[2]) in LABELS and not header_in(found[3])
        if is_names or (found[1] and re.search(r"[0-9]\W+[0-9]", found[3])):
            return found[1] or found[2], found[3]
    return "", line


def assignments_in(line: str) -> dict[str, str] | None:
    """A job that names its own values, by column. Its label, if it has one, comes first.

    >>> assignments_in("Job 2: p2 = 4, r2 = 0, due date = 9")
    {'id': '2', 'd': '9', 'p': '4', 'r': '0'}
    """
    if line.count("=") + line.count(":") < 3 or len(line) > 400:
        return None
    found = list(_ASSIGNMENT.finditer(line))
    label, *between = _ASSIGNMENT.sub("\n", line).split("\n")
    values: dict[str, str] = {}
    for each in found:
        words, key = each[1], each[2].rstrip("_{}[]()0123456789")
        if meaning_of(words + key).certainty > 1:
            words, key = "", words + key
        label += "" if values else words
        between += [words] if values else []
        values[column_of(key) or key] = each[3]
    is_plain = all(text.strip(" \t,;.)") in ("", "and", "i") for text in between)
    if not is_plain or len(values) < len(found) or not is_header(list(values)):
        return None
    label = without_job_word(label.strip(" \t-–*•:,;.()"))
    subscripts = {re.sub("[^0-9]", "", each[2]) for each in found}
    if not label and len(subscripts) == 1 and "id" not in values:  # r[2] = 0; p[2] = 4; q[2] = 9
        label = subscripts.pop()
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


def _cells(line: str) -> tuple[list[str], bool]:
    """The cells, and whether only spaces part them."""
    line = _BARS.sub("|", line)
    words = line.replace('"', "").split()
    if "|" in line and not (";" in line and line.count(";") > line.count("|")):
        cells = [
            _EMPHASIS.sub(r"\2", cell) for cell in split_at("|", line.strip().removeprefix("|"))
        ]
        if len(cells) == 2 and is_time(cells[0]):  # "r | 0 2 3"
            cells = [cells[0], *cells[1].split()]
    elif ";" in line.rstrip("; \t") or line.rstrip().endswith(";;"):
        cells = split_at(";", line)
    elif "," in line and not _has_decimal_commas(words):
        cells = _split_at_commas(line.rstrip("; \t"))
    else:
        return line.replace('"', "").rstrip("; \t").split(), True
    filled = [cell for cell in cells if cell]
    return (filled[0].split(), True) if len(filled) == 1 else (cells, False)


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

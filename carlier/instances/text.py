"""Text files: their encoding, comments and separators."""

import codecs
import csv
import re
from collections.abc import Iterator
from dataclasses import replace

from carlier.instances.cells import FORMULA, Entry, Row, looks_numeric
from carlier.instances.headers import is_header, stated_columns
from carlier.instances.layouts import read_rows
from carlier.messages import Message, say
from carlier.model import MAX_JOBS, CarlierError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")
_INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\u2060]")
_LINE_END = re.compile("\r\r\n|\r\n|[\r\n\x85\u2028\u2029]")
_COMMENT = re.compile(r"\s*(#(?!N/[AD]|[A-ZŁ/0.]+[!?])|//|%)")  # but not a spreadsheet's #DIV/0!
_REMARK = re.compile(r"\s+(#|//).*")
_RULE = re.compile(r"[-=+|:_*\s]{3,}|sep=.|```\w*")
_SEPARATORS = ";\t,|"
_HEADER_WITHIN = 200  # lines
_MAX_LINES = 3 * MAX_JOBS


def decode(content: bytes) -> tuple[str, tuple[Message, ...]]:
    """The text, with a note if its encoding had to be assumed."""
    marked = [encoding for mark, encoding in _MARKS if content.startswith(mark)]
    zeros = [content[start:400:2].count(0) for start in (0, 1)]
    if not marked and max(zeros) > len(content[:400]) // 4:
        marked = ["utf-16-be" if zeros[0] > zeros[1] else "utf-16-le"]
    for encoding in marked[:1] or ["utf-8", "cp1250"]:
        try:
            text = _INVISIBLE.sub("", content.decode(encoding)).rstrip("\x1a\x00")
        except UnicodeDecodeError:
            continue
        if not _CONTROL.search(text):
            return text, (say("note.encoding"),) if encoding == "cp1250" else ()
    raise CarlierError("error.binary")


def read_text(text: str, name: str, stated: dict[str, int] | None) -> list[Entry]:
    lines = _LINE_END.split(text)
    if sum(map(bool, lines)) > _MAX_LINES:
        raise CarlierError("error.too_many_jobs", limit=MAX_JOBS)
    separator = _header_separator(lines)
    kept, notes = [], []
    for number, line in enumerate(lines, 1):
        comment = _COMMENT.match(line)
        if comment and not (separator and is_header(_split(line, separator))):
            remark = _loose_cells(line[comment.end() :])
            stated = stated or _commented_header(remark)
            if sum(map(looks_numeric, remark)) >= 3 and len(remark) <= 5:
                notes.append(say("note.comment", place=say("place.line", n=number)))
        elif line and not _RULE.fullmatch(line):
            kept.append((number, line))
    if separator:
        rows = list(_delimited_rows(kept, separator))
    else:
        rows = [Row(number, _loose_cells(_REMARK.sub("", line))) for number, line in kept]
    entries = read_rows(rows, name, stated)
    return [replace(entry, notes=(*entry.notes, *notes[:3])) for entry in entries]


def _header_separator(lines: list[str]) -> str | None:
    """The separator under which the text has a header, across the top or down the side."""
    top = [line for line in lines[:_HEADER_WITHIN] if not re.match(r"\s*(# *\w|//|%)", line)]
    for separator in _SEPARATORS:
        table = [_split(line[:2000], separator) for line in top if separator in line.strip()]
        side = [next(filter(None, cells), "") for cells in table]
        if any(is_header(cells, at_least=2) for cells in [*table, side]):
            return separator
    return None


def _commented_header(cells: list[str]) -> dict[str, int] | None:
    """A comment such as `# p r q` states the order of the columns."""
    try:
        return stated_columns(" ".join(cells)) if len(cells) >= 3 else None
    except CarlierError:
        return None


def _delimited_rows(lines: list[tuple[int, str]], separator: str) -> Iterator[Row]:
    reader = csv.reader(
        (line + "\n" for _, line in lines), delimiter=separator, skipinitialspace=True
    )
    start = 0
    try:
        for cells in reader:
            cells = [_unguarded(cell.strip()) for cell in cells]
            if cells and looks_numeric(bare := _REMARK.sub("", cells[-1])):
                cells[-1] = bare
            if len(cells) == 1 and all(map(looks_numeric, cells[0].split())):
                cells = cells[0].split()  # a row typed with spaces
            yield Row(lines[start][0], cells)
            start = reader.line_num
    except csv.Error:
        raise CarlierError("error.quote", place=say("place.line", n=lines[start][0])) from None


def _unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and FORMULA.match(cell) else cell


def _split(line: str, separator: str) -> list[str]:
    return [cell.strip().strip('"') for cell in line.split(separator)]


def _loose_cells(line: str) -> list[str]:
    """The cells of a line when no header has named the separator.

    >>> [_loose_cells(line) for line in ("1 2\\t3", "1, 2, 3", "1,0 2,0 3,0", "1;;3")]
    [['1', '2', '3'], ['1', '2', '3'], ['1,0', '2,0', '3,0'], ['1', '', '3']]
    """
    words = line.replace('"', "").split()
    if ";" in line or "|" in line:
        cells = _split(line.replace("|", ";"), ";")
        return cells if sum(map(bool, cells)) != 1 else " ".join(cells).split()
    if "," in line and not (len(words) > 1 and all(map(looks_numeric, words))):
        cells = [cell.strip() for cell in next(csv.reader([line[:100_000]], skipinitialspace=True))]
        return cells if sum(map(bool, cells)) != 1 else " ".join(cells).split()
    return words

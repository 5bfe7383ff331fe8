"""Plain text: its comments, and the cells of its other lines."""

import csv
import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from carlier.instances.cells import FORMULA, Row, looks_numeric
from carlier.instances.forms.splitting import assignments_in, lists_in, loose_row, split_at
from carlier.instances.headers import column_of, header_in, is_header
from carlier.instances.layout.answers import order_in
from carlier.instances.layout.lines import are_alike, is_label
from carlier.messages import say
from carlier.model import MAX_JOBS, CarlierError

TextLine = tuple[int, str]  # with its number

_COMMENT = re.compile(r"\s*(#(?!N/[AD]|[A-ZŁ/0.]+[!?])#*|//|%|/\*)")  # not a spreadsheet's #DIV/0!
_HASH_ID = re.compile(r"#[0-9]+[;\t,|]")
_REMARK = re.compile(r"(?<=\s)(#|//|%)")
_NUMBERED = re.compile(r"[^0-9#]{1,40}#[0-9]+:?([\s,;]+[0-9]+){3}")  # "Job #1 0 4 3" has no remark
_RULE = re.compile(r"[-=+|:_*\s\u2500-\u257f]{3,}|sep=.|\s*(```|~~~)[\w+]*\s*")
_SEPARATORS = ";\t,|"
_HEADER_WITHIN = 200  # lines
MAX_LINES = 3 * MAX_JOBS


def lines_of(text: str) -> list[TextLine]:
    """The lines that hold anything but a rule."""
    lines = [(number, line) for number, line in enumerate(text.split("\n"), 1) if line]
    if len(lines) > MAX_LINES:
        raise CarlierError("error.too_many_jobs", limit=MAX_JOBS)
    return [(number, line) for number, line in lines if not _RULE.fullmatch(line)]


def text_rows(lines: Sequence[TextLine]) -> tuple[list[Row], list[Row]]:
    """The rows, and apart from them the comments."""
    separator = header_separator(lines)
    kept: list[TextLine] = []
    comments = []
    ids_have_hashes = separator and all(_HASH_ID.match(line) for _, line in lines[1:])
    for number, line in lines:
        mark = None if ids_have_hashes else _COMMENT.match(line)
        if mark and not (separator and is_header(split_at(separator, line))):
            comments.append(comment_row(number, line[mark.end() :], line))
            continue
        if not separator and (remark := _REMARK.search(line)):
            if len(kept) < 5 and header_in(line[remark.end() :]):
                comments.append(comment_row(number, line[remark.end() :], line))
            if not _NUMBERED.match(line):
                line = line[: remark.start()]
        kept.append((number, line))
    rows = list(_delimited_rows(kept, separator) if separator else _loose_rows(kept))
    labels = _labels_among(comments, rows)
    if labels:
        rows = sorted([*rows, *labels], key=lambda row: row.number)
    return rows, [comment for comment in comments if comment.cells]


def comment_row(number: int, words: str, line: str) -> Row:
    row = loose_row(number, words[:1000].rstrip(" */"))
    return row._replace(source=line) if row.filled else row.with_cells([])


def header_separator(lines: Sequence[TextLine]) -> str | None:
    """The separator under which the text has a header, across the top or down the side."""
    top = [line[:2000] for _, line in lines[:_HEADER_WITHIN]]
    top = [line for line in top if not re.match(r"\s*(# *\w|//|%)", line)]
    for separator in _SEPARATORS:
        table = [split_at(separator, line) for line in top if separator in line.strip()]
        if any(_is_plain_header(cells) for cells in table):
            return separator
        side = [next(filter(None, cells), "") for cells in table]
        aligned = separator == "\t" and len({len(cells) for cells in table}) > 1
        if is_header(side, at_least=2) and not aligned:
            return separator
    return None


def _is_plain_header(cells: Sequence[str]) -> bool:
    """Not a sentence with commas in it, such as "Columns: p, r, q"."""
    return is_header(cells, at_least=2) and not re.search(r":\s+\S", cells[0])


def _loose_rows(lines: Sequence[TextLine]) -> Iterator[Row]:
    """Lines such as `A: r=0, p=4, q=3` get the header that they imply."""
    keys: list[str] = []
    for number, line in lines:
        if assigned := assignments_in(line):
            if keys != list(assigned):
                keys = list(assigned)
                yield Row(number, keys, source=line)
            yield Row(number, list(assigned.values()), source=line)
        else:
            for part in lists_in(line):
                row = loose_row(number, part)
                keys = [] if row.cells else keys
                yield row


def _delimited_rows(lines: Sequence[TextLine], separator: str) -> Iterator[Row]:
    if separator == "|":
        for number, line in lines:
            yield loose_row(number, line, separator="|")
        return
    if any(len(line) > csv.field_size_limit() and separator not in line for _, line in lines):
        number, line = max(lines, key=lambda each: len(each[1]))
        raise CarlierError("error.stray", **Row(number, [], source=line).quoted)
    reader = csv.reader(
        (line + "\n" for _, line in lines), delimiter=separator, skipinitialspace=True
    )
    start = 0
    try:
        for cells in reader:
            number, line = lines[start]
            if reader.line_num > start + 1 and cells[-1].endswith("\n"):
                raise csv.Error  # the quotation ran to the end of the file
            start = reader.line_num
            if len(cells) == 1 or order_in(line):
                yield loose_row(number, line)
                continue
            cells = [_unguarded(cell.strip()) for cell in cells]
            remark = _REMARK.search(cells[-1])
            if remark and looks_numeric(bare := cells[-1][: remark.start()].strip()):
                cells[-1] = bare
            yield Row(number, cells, source=line)
    except csv.Error:
        raise CarlierError("error.quote", place=say("place.line", n=lines[start][0])) from None


def _unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and FORMULA.match(cell) else cell


def _labels_among(comments: Sequence[Row], rows: Sequence[Row]) -> list[Row]:
    """Comments such as `# instance 1` and `# instance 2`, with rows between them, are labels."""
    numbers = [row.number for row in rows if row.cells]
    if len(comments) < 2 or not numbers:
        return []
    short = [row for row in comments if 0 < len(row.text) < 60 and column_of(row.cells[0]) != "id"]
    short = [row for row in short if not looks_numeric(row.cells[0])]
    later = [row for row in short if numbers[0] < row.number < numbers[-1]]
    for first in reversed([row for row in short if row.number < numbers[0]][-5:]):
        alike = [row for row in later if _in_series(first.text, row.text)]
        if alike and all(b.number > a.number + 1 for a, b in pairwise([first, *alike])):
            return [first, *alike]
    return [row for row in later if is_label(row.text)]


def _in_series(first: str, second: str) -> bool:
    return are_alike(first, second) or (is_label(first) and is_label(second))

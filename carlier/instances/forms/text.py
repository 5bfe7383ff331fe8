"""Plain text: its comments, and the cells of its other lines."""

import csv
import re
from collections.abc import Iterator, Sequence

from carlier.instances.cells import FORMULA, Row, looks_numeric
from carlier.instances.forms.splitting import assignments_in, lists_in, loose_row, split_at
from carlier.instances.headers import column_of, is_header
from carlier.instances.layout.answers import order_in
from carlier.instances.layout.lines import is_label, shape_of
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
    ids_have_hashes = separator and all(_HASH_ID.match(line) for _, line in lines[1:])
    kept: list[TextLine] = []
    comments = []
    for number, line in lines:
        mark = None if ids_have_hashes else _COMMENT.match(line)
        if mark and not (separator and is_header(split_at(separator, line))):
            comments.append(comment_row(number, line[mark.end() :], line))
        elif not separator and (mark := _REMARK.search(line)) and not _NUMBERED.match(line):
            kept.append((number, line[: mark.start()]))
            if len(kept) < _HEADER_WITHIN:
                comments.append(comment_row(number, line[mark.end() :], line))
        else:
            kept.append((number, line))
    rows = list(_delimited_rows(kept, separator) if separator else _loose_rows(kept))
    return sorted([*rows, *_labels_among(comments, rows)], key=lambda row: row.number), comments


def comment_row(number: int, words: str, line: str) -> Row:
    return loose_row(number, words[:1000].rstrip(" */"))._replace(source=line, kind="comment")


def header_separator(lines: Sequence[TextLine]) -> str | None:
    """The separator under which the text has a header, across the top or down the side."""
    top = [line[:2000] for _, line in lines[:_HEADER_WITHIN]]
    top = [line for line in top if not re.match(r"\s*(# *\w|//|%)", line)]
    for separator in _SEPARATORS:
        table = [split_at(separator, line) for line in top if separator in line.strip()]
        sentences = [cells for cells in table if re.search(r":\s+\S", cells[0])]  # Columns: p, r
        if any(is_header(cells, at_least=2) for cells in table if cells not in sentences):
            return separator
        side = [next(filter(None, cells), "") for cells in table]
        aligned = separator == "\t" and len({len(cells) for cells in table}) > 1
        if is_header(side, at_least=2) and not aligned:
            return separator
    return None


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
        yield from (loose_row(number, line, may_be_listed=False) for number, line in lines)
        return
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
            if looks_numeric(bare := _REMARK.split(cells[-1])[0].strip()):
                cells[-1] = bare
            yield Row(number, cells, source=line)
    except csv.Error:
        number, line = lines[start]
        key = "error.quote" if '"' in line else "error.stray"  # a cell too long for the csv module
        raise CarlierError(key, **Row(number, [], source=line).quoted) from None


def _unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and FORMULA.match(cell) else cell


def _labels_among(comments: Sequence[Row], rows: Sequence[Row]) -> list[Row]:
    """Comments such as `# instance 1` and `# instance 2`, with rows between them, are labels."""
    numbers = [row.number for row in rows if row.cells] or [0]
    series: dict[str, list[Row]] = {}
    for row in comments:
        is_words = _COMMENT.match(row.source) and re.fullmatch("[^0-9].{,58}", row.text)
        if is_words and not column_of(row.cells[0]) and not column_of(row.text):
            series.setdefault("" if is_label(row.text) else shape_of(row.text), []).append(row)
    return [
        row
        for shape, found in series.items()
        if len({row.text for row in found}) > 1 or not shape
        if any(numbers[0] < row.number < numbers[-1] for row in found)
        for row in found
    ]

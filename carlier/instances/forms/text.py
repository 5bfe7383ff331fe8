"""Plain text: its comments, and the cells of its other lines."""

import csv
import re
from collections.abc import Iterator, Sequence

from carlier.instances import headers
from carlier.instances.cells import FORMULA, Row, check_size, looks_numeric
from carlier.instances.headers import LABELS, column_of, is_header, is_time, without_job_word
from carlier.instances.layout.lines import is_label, order_in, shape_of

TextLine = tuple[int, str]  # with its number

_COMMENT = re.compile(r"\s*(#(?!N/[AD]|[A-ZŁ/0.]+[!?])#*|//|%|/\*)")  # not a spreadsheet's #DIV/0!
_HASH_ID = re.compile(r"#[0-9]+[;\t,|]")
_REMARK = re.compile(r"(?<=\s)(#|//|%)")
_NUMBERED = re.compile(r"[^0-9#]{1,40}#[0-9]+:?([\s,;]+[0-9]+){3}")  # "Job #1 0 4 3" has no remark
_RULE = re.compile(r"[-=+|:_*\s\u2500-\u257f]{3,}|sep=.|\s*(```|~~~)[\w+]*\s*")
_BULLET = re.compile(r"^\s*[-*•]\s+(?=[^\s|])")
_LABELLED = re.compile(r"\s*+([^\W\d][^:=;|\t,]{0,60}?) ?(:=|[:=→]|->| [-–] )(\s*+)(?=[-−]?[0-9])")
_LISTED = re.compile(r"\s*+(?:([0-9]{1,6})[.):]|([^\W\d][\w ]{0,20}?) ?[:=])\s++(.+)")
_NEXT_LIST = re.compile(r"(?<=[0-9])(?: ?[,;.])?\s++(?=[^\W\d][^:=;,]{0,40}[:=])")
_WORDS_AND_NUMBER = re.compile(r"(\D{1,60}) (-?[0-9]+)")
_EMPHASIS = re.compile(r"^(\*\*|\*|__|`|\$)(.{1,100}?)\1$")  # in Markdown
_ASSIGNMENT = re.compile(  # a name, its subscript and a number
    r"(?i)(?<!\w)((?:czas |termin |data )?[^\W\d]+?(?: time| date)?)_?[\[({]?([0-9]*)[\])}]?"
    r"\s*+[=:]\s*+(-?[0-9]+(?:\.[0-9]+)?)(?![^\s,;).])"
)
_TOP = 200  # lines in which a header is sought


def lines_of(text: str) -> list[TextLine]:
    """The lines that hold anything but a rule."""
    lines = [(number, line) for number, line in enumerate(text.split("\n"), 1) if line]
    check_size(len(lines), per_job=3)
    return [(number, line) for number, line in lines if not _RULE.fullmatch(line)]


def text_rows(lines: Sequence[TextLine]) -> tuple[list[Row], list[Row]]:
    """The rows, and apart from them the comments."""
    separator = header_separator(lines)
    ids_have_hashes = separator and all(_HASH_ID.match(line) for _, line in lines[1:])
    kept: list[TextLine] = []
    comments = []
    for number, line in lines:
        mark = None if ids_have_hashes else _COMMENT.match(line)
        if mark and not (separator and is_header(_split_at(separator, line))):
            comments.append(comment_row(number, line[mark.end() :], line))
        elif not separator and (mark := _REMARK.search(line)) and not _NUMBERED.match(line):
            kept.append((number, line[: mark.start()]))
            comments += [comment_row(number, line[mark.end() :], line)] if number < _TOP else []
        else:
            kept.append((number, line))
    rows = list(_loose_rows(kept) if separator in ("", "|") else _delimited_rows(kept, separator))
    return sorted([*rows, *_labels_among(comments, rows)], key=lambda row: row.number), comments


def comment_row(number: int, words: str, line: str) -> Row:
    return loose_row(number, words[:1000].rstrip(" */"))._replace(source=line, kind="comment")


def header_separator(lines: Sequence[TextLine]) -> str:
    """The separator under which the text has a header, across the top or down the side."""
    top = [line[:2000] for _, line in lines[:_TOP]]
    top = [line for line in top if not re.match(r"\s*(# *\w|//|%)", line)]
    for separator in ";\t,|":
        table = [_split_at(separator, line) for line in top if separator in line.strip()]
        sentences = [cells for cells in table if re.search(r":\s+\S", cells[0])]  # Columns: p, r
        if any(is_header(cells, at_least=2) for cells in table if cells not in sentences):
            return separator
        side = [next(filter(None, cells), "") for cells in table]
        aligned = separator == "\t" and len({len(cells) for cells in table}) > 1
        if is_header(side, at_least=2) and not aligned:
            return separator
    return ""


def _loose_rows(lines: Sequence[TextLine]) -> Iterator[Row]:
    """Lines such as `A: r=0, p=4, q=3` get the header that they imply."""
    keys: list[str] = []
    for number, line in lines:
        has_fields = line.count("=") + line.count(":") >= 3
        if assigned := has_fields and _assignments_in(line):
            if keys != list(assigned):
                keys = list(assigned)
                yield Row(number, keys, source=line)
            yield Row(number, list(assigned.values()), source=line)
        elif line.strip():
            keys = []
            parts = _NEXT_LIST.split(line) if has_fields else []  # r = 0, 2, p = 6, 3; q: 4 1
            labels = [found[1] for found in map(_LABELLED.match, parts) if found]
            are_lists = parts and len(labels) == len(parts) and is_header(labels)
            yield from (loose_row(number, part) for part in (parts if are_lists else [line]))


def _delimited_rows(lines: Sequence[TextLine], separator: str) -> Iterator[Row]:
    reader = csv.reader((f"{x}\n" for _, x in lines), delimiter=separator, skipinitialspace=True)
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
            cells = [x.removeprefix("'") if FORMULA.match(x) else x for x in map(str.strip, cells)]
            if looks_numeric(bare := _REMARK.split(cells[-1])[0].strip()):
                cells[-1] = bare
            yield Row(number, cells, source=line)
    except csv.Error:
        number, line = lines[start]
        key = "error.quote" if '"' in line else "error.stray"  # a cell too long for the csv module
        raise Row(number, [], source=line).error(key) from None


def _labels_among(comments: Sequence[Row], rows: Sequence[Row]) -> list[Row]:
    """Comments such as `# instance 1` and `# instance 2`, with rows between them, are labels."""
    numbers = [row.number for row in rows if row.cells] or [0]
    series: dict[str, list[Row]] = {}
    for row in comments:
        is_words = _COMMENT.match(row.source) and re.fullmatch("[^0-9].{,58}", row.text)
        if is_words and not column_of(row.cells[0]) and not column_of(row.text):
            series.setdefault("" if is_label(row.text) else shape_of(row.text), []).append(row)
    labels = (x for shape, x in series.items() if len({row.text for row in x}) > 1 or not shape)
    among_rows = (x for x in labels if any(numbers[0] < row.number < numbers[-1] for row in x))
    return [row._replace(kind="text") for found in among_rows for row in found]


def _split_at(separator: str, line: str) -> list[str]:
    return [cell.strip().strip('"') for cell in line.split(separator)]


def loose_row(number: int, line: str) -> Row:
    """A line cut into cells by its own look, when no header has shown the file's separator."""
    if "".join(words := line.split()).isdigit():
        return Row(number, words, source=line, spaced=True)
    if order := order_in(line):
        return Row(number, order, source=line)
    label, rest = _label_and_rest(_BULLET.sub("", line))
    cells, spaced = _cells(rest)
    if label:
        is_answer = len(cells) == 1 and not is_time(label) and not label.isdigit()
        cells = [f"{label}:" if is_answer else without_job_word(label), *cells]
    elif not spaced and cells and (joined := _WORDS_AND_NUMBER.fullmatch(cells[0])):  # "r 0, 2, 3"
        counts_on = [joined[2], *cells[1:3]] == ["1", "2", "3"] and column_of(joined[1]) == "id"
        if counts_on or headers.is_surely_time(joined[1]):
            cells = [joined[1], joined[2], *cells[1:]]
    return Row(number, cells, source=line, spaced=spaced)


def _label_and_rest(line: str) -> tuple[str, str]:
    """The label of `r = 0, 2`, `Job 1: 0 4 3`, `1) 0 4 3` or `Jobs: A, B, C`; or else none."""
    found = _LABELLED.match(line)
    if found and (found[3] or found[2] != ":" or is_time(found[1])):
        return found[1].strip(), line[found.end() :].rstrip(". ")
    if found := _LISTED.fullmatch(line):
        is_names = found[2] and column_of(found[2]) in LABELS and not headers.header_in(found[3])
        if is_names or (found[1] and re.search(r"[0-9]\W+[0-9]", found[3])):
            return found[1] or found[2], found[3]
    return "", line


def _assignments_in(line: str) -> dict[str, str] | None:
    """By column, the values of a job such as `Job 2: p2 = 4, r2 = 0, due date = 9`."""
    label, *parts = _ASSIGNMENT.split(line) if len(line) < 400 else [line]
    keys, subscripts, numbers, between = (parts[k::4] for k in range(4))
    values = dict(sorted(zip((column_of(key) or key for key in keys), numbers)))
    is_plain = all(text.strip(" \t,;.)") in ("", "and", "i") for text in between)
    if not is_plain or len(values) < len(keys) or not is_header(list(values)):
        return None
    label = without_job_word(label.strip(" \t-–*•:,;.()"))
    if not label and len(set(subscripts)) == 1 and "id" not in values:  # r[2] = 0; p[2] = 4; …
        label = subscripts[0]
    return {"name" if "id" in values else "id": label, **values} if label else values


def _cells(line: str) -> tuple[list[str], bool]:
    """The cells, and whether only spaces part them."""
    line = re.sub("[│┃║┆]", "|", " ".join(line.splitlines()))
    words = line.replace('"', "").split()
    has_decimal_commas = words[1:] and all(map(looks_numeric, words[-2:]))  # 1,0 2,0 3,0
    if "|" in line and not (";" in line and line.count(";") > line.count("|")):
        cells = [_EMPHASIS.sub(r"\2", x) for x in _split_at("|", line.strip().removeprefix("|"))]
        if len(cells) == 2 and is_time(cells[0]):  # "r | 0 2 3"
            cells = [cells[0], *cells[1].split()]
    elif ";" in line.rstrip("; \t") or line.rstrip().endswith(";;"):
        cells = _split_at(";", line)
    elif "," in line and (not has_decimal_commas or ", " in line):
        is_quoted = '"' in line and len(line) < csv.field_size_limit()
        cells = next(csv.reader([line], skipinitialspace=True)) if is_quoted else line.split(",")
        cells = [cell.strip().rstrip("; \t") for cell in cells]
    else:
        cells = [" ".join(words).rstrip("; ")]
    filled = [cell for cell in cells if cell]
    return (filled[0].split(), True) if len(filled) == 1 else (cells, False)

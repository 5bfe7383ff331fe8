"""The tables in a file's rows, each with the account of the rows around it."""

from bisect import bisect
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from carlier.instances.cells import Row, each_noted, looks_numeric, shortened, whole
from carlier.instances.headers import LABELS, TIMES, column_of, folded, is_header
from carlier.instances.layout import ignored_rows
from carlier.instances.layout.answers import answer_table, answers_in, begins_an_answer
from carlier.instances.layout.block import Block
from carlier.instances.layout.cutting import blocks_of
from carlier.instances.layout.lines import (
    has_title_word,
    is_course_label,
    is_label,
    kind_of,
)
from carlier.instances.layout.shapes import upright
from carlier.instances.layout.sideways import (
    has_unknown_sides,
    may_be_sideways,
    sides_of,
    unwrapped,
)
from carlier.instances.tables import Table, from_sides, named_apart
from carlier.messages import Message, say
from carlier.model import CarlierError


def tables_in(rows: Sequence[Row], name: str, comments: Sequence[Row] = ()) -> list[Table]:
    rows = unwrapped(_trimmed(rows))
    published, rows = answer_table(rows)
    blocks = blocks_of(rows)
    if not blocks:
        raise _why_no_jobs(rows, comments)
    lone_jobs = [block for block in blocks if block.sideways and block.jobs == 1]
    if len(lone_jobs) > 1 and not all(x.label and is_label(x.label.text) for x in lone_jobs):
        raise CarlierError("error.fields", **lone_jobs[0].rows[0].quoted)
    hints = ignored_rows.hints_in(comments)
    on_comments = ignored_rows.jobs_in(comments)
    tables: list[Table] = []
    for k, block in enumerate(blocks):
        if block.label and len(blocks) == 1 and not is_course_label(block.label.text):  # a title
            block.above.insert(0, block.label)
            block.label = None
        elif len(blocks) > 1 and not block.label:
            block.label = _comment_above(block, comments)
        title = _title(block.label) if block.label else ""
        for table in _tables_of(block):
            table = replace(table, name=title)
            table = ignored_rows.with_comments(table, hints, comments)
            if tables:
                table = _with_last_header(table, tables[-1])
            if not table.header:
                table = table.noting(*_gap_noted(block))
            if k > 0:
                table = table.noting(*_doubts_of_a_new_start(block, blocks[k - 1]))
            answers = (*published.get(folded(title), ()), *table.answers)
            tables.append(replace(table, answers=answers).noting(*on_comments))
    if not tables:
        raise CarlierError("error.no_jobs")
    return named_apart(ignored_rows.with_rival_hints(tables, hints), name)


def _comment_above(block: Block, comments: Sequence[Row]) -> Row | None:
    """A heading in Markdown is a comment to us, but it makes a good name."""
    top = min(row.number for row in (block.header, block.count, block.rows[0]) if row)
    above = bisect(comments, top, key=lambda row: row.number)
    comment = comments[above - 1] if above else None
    if comment and top - comment.number <= 2 and not is_header(comment.cells, at_least=2):
        return comment if ignored_rows.numbers_in(comment) < 3 else None
    return None


def _title(label: Row) -> str:
    written = label.text if is_label(label.text) else label.source or label.text
    return shortened(written.strip(' \t:;,|#/%*="-'), 80)


def _tables_of(block: Block) -> list[Table]:
    """The block's table, with the answers and other rows around it. Rarely there are several."""
    complete = block.header is not None and is_header(block.header.cells, at_least=2)
    among: list[Row] = []
    if block.sideways or (not complete and has_unknown_sides(block.header, block.rows)):
        sides, among, beside = sides_of([block.header, *block.rows] if block.header else block.rows)
        if sides[-1].cells[0].startswith("param "):  # its values alternate with the jobs' ids
            raise CarlierError("error.ampl", **sides[-1].quoted)
        tables = [from_sides(sides, "")]
    else:
        tables, beside = upright(block.header, block.rows)
    if not tables:
        return []
    first = replace(tables[0], count=block.count, answers=tuple(answers_in(beside)[0]))
    first = _with_rows_around(first, block).noting(
        *each_noted("note.ignored_row", among), *each_noted("note.beside", beside)
    )
    if not first.header and may_be_sideways(first.rows):
        first = first.noting(say("note.maybe_sideways", **first.rows[0].quoted))
    return [first, *tables[1:]]


def _with_rows_around(table: Table, block: Block) -> Table:
    """Each row above or below the jobs is an answer, a cause for a warning, or mere text."""
    answers_above, above = answers_in([*block.before, *block.above])
    answers_below, below = answers_in(block.below)
    maybe_headers, left_out, texts = [], [], []
    for row in above:
        if column_of(row.text) in LABELS:  # the name of pandas' index is a part of the header
            continue
        if not _matters_above(row, block, table):
            texts.append(row)
        elif table.header or kind_of(row) in ("job", "count"):
            left_out.append(row)
        else:
            maybe_headers.append(row)
    for row in below:
        if _matters_below(row, block):
            left_out.append(row)
        else:
            texts.append(row)
    like_jobs = [row for row in (*maybe_headers, *left_out) if ignored_rows.numbers_in(row) >= 3]
    if len(like_jobs) > len(table.rows) and not (block.is_full or table.header):
        raise CarlierError("error.mostly_left_out", **like_jobs[0].quoted)
    results = []
    if table.header and not block.count:  # here "Cmax, 19" might have been meant as a job
        others = {row.number for row in below}
        results = [row for row in block.below if row.number not in others]
    return replace(table, answers=(*answers_above, *answers_below, *table.answers)).noting(
        *each_noted("note.maybe_header", maybe_headers),
        *each_noted("note.ignored_row", left_out),
        *each_noted("note.answer", results),
        *ignored_rows.asides(texts),
    )


def _matters_above(row: Row, block: Block, table: Table) -> bool:
    """Whether a row above the jobs might be a job, a count, or the names of the columns."""
    numbers = ignored_rows.numbers_in(row)
    if kind_of(row) == "count" or (block.label and is_label(row.text)):
        return not block.is_full
    if not table.header and ignored_rows.may_name_columns(row, table.width) and numbers < 3:
        return True
    if numbers >= 3 or (numbers == 2 and not has_title_word(row) and not block.header):
        return not block.is_full or len(row.cells) <= max(4, table.width) or "=" in row.source
    if block.header and table.header:
        return row.number > block.header.number
    under_label = block.label is None or row.number >= block.label.number
    if table.header or not under_label or len(row.filled) < 3:
        return False
    fits = len(row.filled) in (3, table.width) and not block.count and not numbers
    return fits or not has_title_word(row)


def _matters_below(row: Row, block: Block) -> bool:
    """After as many jobs as were counted, only more rows like them are a surprise."""
    if begins_an_answer(row):
        return False
    if block.is_full:
        is_like_jobs = kind_of(row) == "header" or ignored_rows.numbers_in(row) >= 3
        return is_like_jobs or is_label(row.text)
    return not block.sideways or ignored_rows.numbers_in(row) > 0


def _with_last_header(table: Table, previous: Table) -> Table:
    """A table with nothing to name its columns follows the one before it."""
    if table.header or table.hint or previous.sides:
        return table
    return replace(table, hint=previous.header or previous.hint)


def _gap_noted(block: Block) -> list[Message]:
    """A blank line or a comment in the middle of uncounted jobs may part two instances."""
    rows = block.rows
    if block.count or rows[-1].number - rows[0].number < len(rows):
        return []
    gaps = [k for k in range(1, len(rows)) if rows[k].number > rows[k - 1].number + 1]
    if gaps and all(end - start > 1 for start, end in pairwise([0, *gaps, len(rows)])):
        return [say("note.gap", **rows[gaps[0]].quoted)]
    return []


def _doubts_of_a_new_start(block: Block, last: Block) -> list[Message]:
    """Stray text or a repeated header could have cut one instance in two."""
    if block.count or block.is_labelled_apart_from(last):
        return []
    if block.label and last.label and (block.header or block.sideways):
        return []
    return [say("note.another", **(block.label or block.header or block.rows[0]).quoted)]


def _why_no_jobs(rows: Sequence[Row], comments: Sequence[Row]) -> CarlierError:
    if not rows:
        if comments:
            return CarlierError("error.only_comments", **comments[0].quoted)
        return CarlierError("error.empty")
    fields = [row for row in rows[:200] if column_of(row.text.lstrip("- ").split(":")[0]) in TIMES]
    if len(fields) > 1:
        return CarlierError("error.fields", **fields[0].quoted)
    if header := next((row for row in rows[:5] if kind_of(row) == "header"), None):
        named = [column_of(cell) for cell in header.cells]
        if not is_header(header.cells):
            lacking = next((column for column in "rp" if column not in named), "q")
            return CarlierError("error.no_column", column=lacking, **header.quoted)
    pairs = [row for row in rows[:200] if len(row.cells) == 2 and ignored_rows.numbers_in(row) == 2]
    if len(pairs) > 1:
        return CarlierError("error.two_columns", **pairs[-1].quoted)
    first = rows[0]
    if is_header(rows[-1].cells, at_least=2) or whole(first.text) == 0:
        return CarlierError("error.no_jobs")
    if len(rows) == 1 and (value := whole(first.text)):
        return CarlierError("error.lone_number", place=first.place, value=value)
    if len(rows) > 3 and all(len(row.cells) == 1 and looks_numeric(row.text) for row in rows[:20]):
        return CarlierError("error.one_column", **first.quoted)
    return CarlierError("error.no_numbers", **first.quoted)


def _trimmed(rows: Sequence[Row]) -> list[Row]:
    """Without blank rows, and without the empty cells to the left and right of the table."""
    rows = [row for row in rows if any(row.cells)]
    if all(row.cells[0] and row.cells[-1] for row in rows):
        return rows
    wide = [row for row in rows if not row.spaced and len(row.cells) - row.cells.count("") > 2]
    margin = 0
    if wide and not any(row.cells[0] for row in wide):
        margin = min(next(k for k, cell in enumerate(row.cells) if cell) for row in wide)
    trimmed = []
    for row in rows:
        start, end = margin, len(row.cells)
        while not row.cells[end - 1]:
            end -= 1
        if margin and any(row.cells[:margin]):  # a title in the corner
            start = next(k for k, cell in enumerate(row.cells) if cell)
        trimmed.append(row.with_cells(row.cells[start:end]) if start or not row.cells[-1] else row)
    return trimmed

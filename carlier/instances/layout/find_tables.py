"""The tables in a file's rows, each with the account of the rows around it."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from carlier.instances.cells import Row, looks_numeric, shortened, whole
from carlier.instances.headers import folded, is_header, is_time, lacking_column
from carlier.instances.layout.answers import answer_table
from carlier.instances.layout.blocks import Block, blocks_of
from carlier.instances.layout.lines import is_course_label, is_label, kind_of
from carlier.instances.layout.sideways import (
    has_unknown_sides,
    sideways_noted,
    sideways_table,
    unwrapped,
)
from carlier.instances.layout.unused_lines import (
    accounted_for,
    hints_in,
    numbers_in,
    rows_named_by_remarks,
)
from carlier.instances.layout.upright import part, upright_tables
from carlier.instances.tables import Table, named_apart
from carlier.messages import Message, say
from carlier.model import CarlierError


def tables_in(rows: Sequence[Row], comments: Sequence[Row], name: str) -> list[Table]:
    published, rows = answer_table(unwrapped(_without_margin(rows)))
    rows = [row._replace(kind=kind_of(row)) for row in rows]
    blocks = blocks_of(rows)
    if not blocks:
        raise _why_no_jobs(rows, comments)
    lone_jobs = [block for block in blocks if block.sideways and block.jobs == 1]
    if len(lone_jobs) > 1 and not all(x.label and is_label(x.label.text) for x in lone_jobs):
        raise CarlierError("error.fields", **lone_jobs[0].rows[0].quoted)
    for block in blocks:
        block.notes += _gap_noted(block)
    for last, block in pairwise(blocks):
        block.notes += _new_start_noted(block, last)
    return [
        replace(table, answers=(*published.get(folded(table.name), ()), *table.answers))
        for table in tables_of_blocks(blocks, comments, name)
    ]


def tables_of_blocks(blocks: Sequence[Block], comments: Sequence[Row], name: str) -> list[Table]:
    ends = [block.rows[-1].number for block in blocks[:-1]]
    for comment in comments:
        blocks[bisect_left(ends, comment.number)].unused += [comment] if comment.text else []
    tables: list[Table] = []
    hint = None
    for block in blocks:
        title = _title(block, is_alone=len(blocks) == 1)
        block.unused.sort(key=lambda row: row.number)
        first, *others = _tables_of(block)
        hints = hints_in(block.unused)
        above = [row for row in hints if row.number <= block.rows[-1].number]
        hint = first.header or (above[-1] if above else hint) or next(iter(hints), None)
        first = replace(first, count=block.count, hint=None if first.header else hint)
        first = accounted_for(first, block).noting(*block.notes)
        tables += [replace(table, name=title) for table in (first, *others)]
    return named_apart(tables, name)


def _tables_of(block: Block) -> list[Table]:
    """The block's table. Rarely there are several, side by side."""
    if named := rows_named_by_remarks(block):
        return [sideways_table(named)]
    is_known = block.header is not None and is_header(block.header.cells, at_least=2)
    if block.sideways or (not is_known and has_unknown_sides(block.header, block.rows)):
        return [sideways_table([block.header, *block.rows] if block.header else block.rows)]
    if not block.header and block.rows[0].kind == "job":  # code has its own signs of that
        block.notes += sideways_noted(block.rows)
    return upright_tables(block.header, block.rows)


def _title(block: Block, *, is_alone: bool) -> str:
    """The only instance is called after its file. One of several may be after a comment."""
    label = block.label
    if is_alone and label and not is_course_label(label.text):
        block.unused.append(label)
        block.label = label = None
    if not is_alone and not label:
        top = min(row.number for row in (block.header, block.count, block.rows[0]) if row)
        near = [x for x in block.unused if x.kind == "comment" and top - 2 <= x.number < top]
        if near and numbers_in(near[-1]) < 3 and not is_header(near[-1].cells, at_least=2):
            block.label = label = near[-1]
    if block.name or not label:
        return block.name
    written = label.text if is_label(label.text) else label.source or label.text
    return shortened(written.strip(' \t:;,|#/%*="-'), 80)


def _gap_noted(block: Block) -> list[Message]:
    """A blank line or a comment in the middle of bare, uncounted jobs may part two instances."""
    rows = block.rows
    gaps = [k for k in range(1, len(rows)) if rows[k].number > rows[k - 1].number + 1]
    is_bare = not (block.count or block.header or block.sideways)
    if is_bare and gaps and all(end - start > 1 for start, end in pairwise([0, *gaps, len(rows)])):
        return [say("note.gap", **rows[gaps[0]].quoted)]
    return []


def _new_start_noted(block: Block, last: Block) -> list[Message]:
    """Stray text or a repeated header could have cut one instance in two."""
    are_titled = block.label and last.label and block.has_names
    if block.count or are_titled or block.is_labelled_apart_from(last):
        return []
    return [say("note.another", **(block.label or block.header or block.rows[0]).quoted)]


def _why_no_jobs(rows: Sequence[Row], comments: Sequence[Row]) -> CarlierError:
    if not rows and comments:
        return CarlierError("error.only_comments", **comments[0].quoted)
    if not rows:
        return CarlierError("error.empty")
    fields = [row for row in rows[:200] if is_time(row.text.lstrip("- ").split(":")[0])]
    if len(fields) > 1:
        return CarlierError("error.fields", **fields[0].quoted)
    for header in (row for row in rows[:5] if row.kind == "header"):
        if lacking := lacking_column(header.cells):
            return CarlierError("error.no_column", column=lacking, **header.quoted)
    pairs = [row for row in rows[:200] if len(row.cells) == 2 and numbers_in(row) == 2]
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


def _without_margin(rows: Sequence[Row]) -> list[Row]:
    """Without blank rows, and without the empty cells to the left and right of the table."""
    rows = [row for row in rows if any(row.cells)]
    if all(row.cells[0] and row.cells[-1] for row in rows):
        return rows
    indents = [next(k for k, cell in enumerate(row.cells) if cell) for row in rows]
    wide = [k for row, k in zip(rows, indents) if not row.spaced and len(row.filled) > 2]
    margin = min(wide, default=0)  # a title may stand in it
    return [row.with_cells(part(row, min(margin, k), None).cells) for row, k in zip(rows, indents)]

"""The tables in a file's rows, each with the account of the rows around it."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise

from carlier.instances.cells import Row, looks_numeric, shortened
from carlier.instances.headers import column_of, folded, is_header, is_time
from carlier.instances.layout import blocks, lines, sideways, unused_lines, upright
from carlier.instances.tables import Table
from carlier.model import CarlierError


def tables_in(rows: Sequence[Row], comments: Sequence[Row]) -> list[Table]:
    published, rows = lines.answer_table(sideways.unwrapped(_without_margin(rows)))
    rows = list(map(lines.with_kind, rows))
    if not (tables := blocks.blocks_of(rows)):
        raise _why_no_jobs(rows, comments)
    lone_jobs = [table for table in tables if table.sides and len(table.rows) == 1]
    if lone_jobs[1:] and not all(x.label and lines.is_label(x.label.text) for x in lone_jobs):
        raise lone_jobs[0].sides[0].error("error.fields")
    _note_doubtful_ends(tables)
    tables = complete(tables, comments)
    for table in tables:
        table.answers[:0] = published.get(folded(table.name), ())
    return tables


def complete(found: Sequence[Table], comments: Sequence[Row]) -> list[Table]:
    """Give each table its comments, its name and its hint, and account for its unused rows."""
    ends = [table.lines[-1].number for table in found[:-1]]
    for comment in (comment for comment in comments if comment.text):
        found[bisect_left(ends, comment.number)].unused.append(comment)
    tables: list[Table] = []
    hint = None
    for table in found:
        table.name = _title(table, is_alone=len(found) == 1)
        table.unused.sort(key=lambda row: row.number)
        tables += [table] if sideways.turn_if_sideways(table) else upright.lined_up(table)
        hints = unused_lines.hints_in(table.unused)
        above = [row for row in hints if row.number <= table.lines[-1].number]
        hint = table.header or (above[-1] if above else hint) or next(iter(hints), None)
        table.hint = None if table.header else hint
        unused_lines.account_for(table)
    return tables


def _title(table: Table, *, is_alone: bool) -> str:
    """The only instance is called after its file. One of several may be after a comment."""
    label = table.label
    if is_alone and label and not lines.COURSE_LABEL.fullmatch(label.text):
        table.unused.append(label)
        table.label = label = None
    if not is_alone and not label:
        top = min(row.number for row in (table.header, table.count, table.lines[0]) if row)
        near = [x for x in table.unused if x.kind == "comment" and top - 2 <= x.number < top]
        if near and unused_lines.numbers_in(near[-1]) < 3:
            table.label = label = None if is_header(near[-1].cells, at_least=2) else near[-1]
    if table.name or not label:
        return table.name
    written = label.text if lines.is_label(label.text) else label.source or label.text
    return shortened(written.strip(' \t:;,|#/%*="-'), 80)


def _note_doubtful_ends(tables: Sequence[Table]) -> None:
    """A gap among bare jobs may part two instances; stray text could have cut one in two."""
    for table in (table for table in tables if not table.count and not table.header):
        rows = table.rows
        gaps = [k for k in range(1, len(rows)) if rows[k].number > rows[k - 1].number + 1]
        if gaps and all(end - start > 1 for start, end in pairwise([0, *gaps, len(rows)])):
            table.notes.append(rows[gaps[0]].note("note.gap"))
    for last, table in pairwise(tables):
        are_titled = table.label and last.label and table.has_names
        if not (table.count or are_titled or blocks.is_labelled_apart(table, last)):
            table.notes.append((table.label or table.header or table.rows[0]).note("note.another"))


def _why_no_jobs(rows: Sequence[Row], comments: Sequence[Row]) -> CarlierError:
    if not rows:
        return comments[0].error("error.only_comments") if comments else CarlierError("error.empty")
    if (fields := [x for x in rows[:200] if is_time(x.text.lstrip("- ").split(":")[0])])[1:]:
        return fields[0].error("error.fields")
    for header in (row for row in rows[:5] if row.kind == "header"):
        if lacking := set("rpq") - {column_of(cell).replace("d", "q") for cell in header.cells}:
            return header.error("error.no_column", column=max(lacking))
    if (pairs := [x for x in rows[:200] if x.kind == "count" and len(x.cells) == 2])[1:]:
        return pairs[-1].error("error.two_columns")
    if rows[-1].kind == "header" or rows[0].text == "0":
        return CarlierError("error.no_jobs")
    if all(looks_numeric(row.text) for row in rows[:20]):
        key = "error.one_column" if rows[1:] else "error.lone_number"
        return rows[0].error(key, value=shortened(rows[0].text))
    return rows[0].error("error.no_numbers")


def _without_margin(rows: Sequence[Row]) -> list[Row]:
    """Without blank rows, and without the empty cells to the left and right of the table."""
    rows = [row for row in rows if any(row.cells)]
    if all(row.cells[0] and row.cells[-1] for row in rows):
        return rows
    indents = [next(k for k, cell in enumerate(row.cells) if cell) for row in rows]
    wide = [k for row, k in zip(rows, indents) if not row.spaced and len(row.filled) > 2]
    margin = min(wide, default=0)  # a title may stand in it
    return [row.with_cells(row.part(min(margin, k)).cells) for row, k in zip(rows, indents)]

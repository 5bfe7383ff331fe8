"""Cutting a file's rows into blocks: the jobs of one instance, and what stands around them."""

from bisect import bisect
from collections.abc import Sequence

from carlier.instances.cells import Row, count_numeric, is_numbering, looks_numeric, whole
from carlier.instances.headers import column_of
from carlier.instances.layout import lines, sideways, upright
from carlier.instances.layout.lines import answer_in, is_answer_label, is_label
from carlier.instances.tables import Table

_PREAMBLE = 8  # rows above the jobs in which their label, header and count are sought


def blocks_of(rows: Sequence[Row]) -> list[Table]:
    """Tables whose rows are not yet lined up with their headers."""
    spans = sideways.spans(rows)
    tables: list[Table] = []
    loose: list[Row] = []  # the rows since the last table
    at = 0
    while at < len(rows):
        row = rows[at]
        has_header = any(each.kind == "header" for each in loose[-_PREAMBLE:])
        if loose and _is_value_of(loose[-1], rows, at):
            loose[-1] = loose[-1]._replace(cells=[loose[-1].text, row.text], kind="answer")
            at += 1
        elif tables and loose and (end := _end_of_order(rows, at, tables[-1], loose[-1])) > at:
            tables[-1].unused += loose
            at, loose = end, []
        elif at in spans or row.kind == "job" or (has_header and _is_job_under_header(row, None)):
            table, at = spans.get(at) or (Table([row]), at + 1)
            before = _take_preamble(table, loose)
            while at < len(rows) and at not in spans and _belongs(table, rows, at):
                table.rows.append(rows[at])
                at += 1
            _add(tables, table, before, loose)
            loose = []
        else:
            loose.append(row)
            at += 1
    for table in tables[-1:]:
        table.unused += loose
    return _without_other_numbers(tables)


def _jobs_under(rows: Sequence[Row], at: int) -> int:
    return next((k for k in range(at + 1, len(rows)) if rows[k].kind != "job"), len(rows)) - at - 1


def _is_value_of(label: Row, rows: Sequence[Row], at: int) -> bool:
    """Whether a number is an answer's, as under `carl:`, and not the count of the jobs below."""
    value = whole(rows[at].text) if rows[at].kind == "count" and not answer_in(label) else None
    is_answer = value is not None and answer_in(Row(0, [label.text, str(value)])) is not None
    return is_answer and (is_answer_label(label.text) or value != _jobs_under(rows, at))


def _end_of_order(rows: Sequence[Row], at: int, table: Table, above: Row) -> int:
    """Under an answer, the end of the rows that hold an order of the table's jobs, if they do."""
    numbers: list[str] = []
    for end in range(at, len(rows) if above.kind == "answer" and len(table.rows) > 1 else at):
        numbers += rows[end].filled
        if len(numbers) >= len(table.rows) or not numbers[-1].isdigit():
            return end + 1 if len(numbers) == len(table.rows) and is_numbering(numbers) else at
    return at


def _is_job_under_header(row: Row, last: Row | None) -> bool:
    """Under a header, a job may have more words than numbers, or lack some of its values."""
    numbers = count_numeric(row.cells)
    if row.kind != "text":
        return row.kind == "count" and numbers == 2 and row.cell(1) != "3"
    if row.spaced or len(row.filled) < 3:
        return numbers >= 3 and looks_numeric(row.cells[0])
    if last is None:  # the second line of a header has no digits
        return any(map(str.isdigit, row.text))
    return numbers > 0 or row.number == last.number + 1


def _belongs(table: Table, rows: Sequence[Row], at: int) -> bool:
    """Whether a row goes on with the jobs above it. A faulty job does, to be refused later."""
    row, last = rows[at], table.lines[-1]
    if table.sides or table.is_full:
        is_labelled_anew = looks_numeric(last.cells[0]) and not looks_numeric(row.cells[0])
        return row.kind == "job" and not table.sides and not is_labelled_anew
    if row.kind == "count":
        count = whole(row.cells[0]) if row.cell(1) in ("", "3") else None
        is_alone = len(row.filled) == 1 and row.number > last.number + 1
        has_words = any(map(str.isalpha, row.source))
        return not (is_alone or has_words or count == _jobs_under(rows, at) > 0)
    return row.kind == "job" or (table.header is not None and _is_job_under_header(row, last))


def _take_preamble(table: Table, loose: Sequence[Row]) -> list[Row]:
    """Find the header, count and label among the rows above. Returns the rows before them."""
    top = max(0, len(loose) - _PREAMBLE)
    free = dict(enumerate(loose[top:], top))
    if not table.sides and (found := upright.header_above(free, table.rows[0])):
        table.header = free.pop(found[0]).with_cells(found[1].cells)
    for k, row in reversed(free.items()):  # the last count, unless a label stands under it
        fits = not table.sides or row.source[:1].isalpha() or whole(row.text) == len(table.rows)
        fits = fits and not (k - 1 in free and is_answer_label(free[k - 1].text))
        if row.kind == "count" or is_label(row.text) or row.text.endswith(":"):
            table.count = free.pop(k) if row.kind == "count" and fits else None
            break
    # pandas prints the name of its index, such as "job", on a line by itself
    texts = [k for k, row in free.items() if row.kind == "text" and column_of(row.text) != "id"]
    if labels := [k for k in texts if is_label(free[k].text)] or texts:
        table.label = free.pop(labels[-1])
    start = next((k for k in range(top, len(loose)) if k not in free), len(loose))
    table.unused += [row for k, row in free.items() if k > start]
    return list(loose[:start])


def _add(tables: list[Table], table: Table, before: list[Row], loose: list[Row]) -> None:
    """Begin another instance with the table, or else give its rows to the last one."""
    last, first = (tables[-1], tables[0]) if tables else (table, table)
    has_answer = any(is_answer_label(row.cells[0]) or row.text[-1] == ":" for row in loose[-3:])
    has_ended = last.unused and last.unused[-1].number > last.lines[-1].number
    if tables and _goes_on_after_page_break(table, last):
        last.unused += loose
        last.rows += table.rows
    elif not tables or _begins_an_instance(table, last):
        # Answers follow their jobs, unless the first instance had its answer above it.
        above = [row for row in first.unused[:50] if row.number < first.lines[0].number]
        (table if any(map(answer_in, above)) and not table.label else last).unused += before
        tables.append(table)
    elif last.is_full or last.sides or has_ended or has_answer:
        last.unused += [*loose, *table.rows]
    else:  # stray text among the jobs, which the user can drop
        last.rows += [*loose, *table.rows]


def is_labelled_apart(table: Table, last: Table) -> bool:
    """Whether its label is surely an instance's, by itself or as the next in a series."""
    label, before = (each.label.text if each.label else "" for each in (table, last))
    return is_label(label) or lines.is_series([before, label])


def _goes_on_after_page_break(table: Table, last: Table) -> bool:
    """The header comes again, and the jobs' numbers count on."""
    names = [x.header.cells if x.header and not x.sides else [""] for x in (last, table)]
    numbers = [whole(row.cell(0)) for row in (*last.rows[-1:], *table.rows[:1])]
    counts_on = column_of(names[0][0]) == "id" and numbers == [len(last.rows), len(last.rows) + 1]
    is_apart = table.count or last.is_full or is_labelled_apart(table, last)
    return names[0] == names[1] and counts_on and not is_apart


def _begins_an_instance(table: Table, last: Table) -> bool:
    label = table.label
    if table.header or table.is_full or (label and is_label(label.text)):
        return True
    if last.count and not last.is_full:
        return False
    is_result = last.count and label and label.text.endswith(":")  # as "Schedule:" may be
    has_gap = label and label.number > last.lines[-1].number + 1 and not is_result
    is_apart = bool(table.count or has_gap or (label and last.label))
    return (is_apart and _width(table) == _width(last)) or is_labelled_apart(table, last)


def _width(table: Table) -> int:
    return Table([lines.with_words_joined(row) for row in table.lines[:50]]).width


def _without_other_numbers(tables: list[Table]) -> list[Table]:
    """Beside real instances, a date or a table of marks is no instance."""
    real = [k for k, table in enumerate(tables) if _is_instance(table, tables[k + 1 : k + 2])]
    for k in set(range(len(tables))) - set(real) if real else ():
        table, owner = tables[k], tables[real[max(0, bisect(real, k) - 1)]]
        preamble = filter(None, (table.label, table.header, table.count))
        owner.unused += [*preamble, *table.rows, *table.unused]
    return [tables[k] for k in real] or tables


def _is_instance(table: Table, following: Sequence[Table]) -> bool:
    # The top of a sideways table, such as "jobs 1 2 3", may be cut off from it by a stray line.
    is_top = not table.rows[1:] and column_of(table.lines[0].cells[0]) == "id"
    if table.is_full or table.has_names or (table.label and is_label(table.label.text)):
        return table.is_full or table.has_names or not is_top
    if _width(table) not in (3, 4) or all(lines.is_total_label(x.cells[0]) for x in table.rows):
        return False
    is_before_another = any(each.header or each.count for each in following)
    return table.count is not None or len(table.rows) > 1 or not is_before_another

"""Finding the tables in nested values: a list for each column, or a record for each job."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby

from carlier.instances.cells import Answer, Row, each_noted, whole
from carlier.instances.forms.groups import Group, NestedValue
from carlier.instances.forms.records import is_record, table_of_lists, table_of_records
from carlier.instances.headers import TIMES, column_of, header_in, is_header
from carlier.instances.layout import ignored_rows
from carlier.instances.layout.answers import answer_in, is_answer_label
from carlier.instances.layout.lines import as_count, kind_of
from carlier.instances.tables import Table, named_apart
from carlier.messages import Message, say
from carlier.model import CarlierError

_OWN_KEYS = ("version", "max_due", "dtype")
_JOBS_KEYS = ("jobs", "tasks", "data", "instances")
_COLUMN_KEYS = ("columns", "cols", "header", "headers", "fields")
_CHANGES = re.compile(r"\.(sort|reverse|pop\w*|clear|transpose)$")  # with nothing in its brackets
_HARMLESS = re.compile(r"\s*(import|from|using|package|return 0)\b|[^=(\[{0-9]*$")


@dataclass
class _Search:
    """The text's lines, to quote from, and the items that have turned out to be no data."""

    lines: Sequence[str]
    unused: list[NestedValue] = field(default_factory=list)

    def row(self, item: NestedValue) -> Row:
        if not item.line:
            return Row(0, [item.key or item.cell], "json")
        line = item.value.line if isinstance(item.value, Group) else item.line
        source = self.lines[line - 1][:400]
        words = re.sub(r"""["'()\[\]{}]""", " ", source).split()
        return Row(line, words or [source], source=source, spaced=True)


def nested_tables(
    top: Group, name: str, lines: Sequence[str] = (), comments: Sequence[Row] = ()
) -> list[Table]:
    """`lines` and `comments` are those of the code that the values were taken from."""
    search = _Search(lines)
    tables = _tables(top, "", search)
    if not tables:
        if lines and search.unused:
            first = next((x for x in search.unused if isinstance(x.value, Group)), search.unused[0])
            raise CarlierError("error.code_shape", **search.row(first).quoted)
        raise CarlierError("error.json_shape")
    unused = {row.number: row for row in map(search.row, search.unused)}.values()
    code = sorted((row for row in unused if row.number), key=lambda row: row.number)
    hints = ignored_rows.hints_in(sorted([*comments, *code], key=lambda row: row.number))
    notes = [*_unused_noted(search.unused, code, hints), *ignored_rows.jobs_in(comments)]
    tables = [ignored_rows.with_comments(table, hints, comments).noting(*notes) for table in tables]
    tables = [_with_name_as_hint(table) for table in ignored_rows.with_rival_hints(tables, hints)]
    if len(tables) == 1 and not isinstance(top.get("name"), str):
        return [replace(tables[0], name=_given_name(top) or name)]
    return tables if len(tables) == 1 else named_apart(tables, name)


def _with_name_as_hint(table: Table) -> Table:
    """A list called `prd` or `jobs_with_deadlines` casts doubt on r p q."""
    if table.header or table.hint or not table.name:
        return table
    name = table.rows[0]._replace(cells=[table.name], source=table.name)
    if ignored_rows.may_name_columns(name, 3):
        return replace(table, hint=name.with_cells([]))
    return table


def _tables(group: Group, label: str, search: _Search) -> list[Table]:
    """The tables in a group. `label` is the key that it stands under."""
    if group.computed and group.line and not group.is_flat:
        raise CarlierError("error.computed", **search.row(NestedValue("", "", group.line)).quoted)
    own, rest = _own_tables(group, search)
    tables = [replace(table, name=table.name or label) for table in own]
    if not group.is_program:  # a dictionary's single values are told of by their keys
        rest = [x._replace(line=0) if x.key and isinstance(x.value, str) else x for x in rest]
    inner = [(item, _tables_under(item, label, search)) for item in rest]
    has_header = _has_header(own) or any(_has_header(found) for _, found in inner)
    for item, found in inner:
        # Beside jobs with named values, bare rows are something else: precedences, setup times.
        is_other = has_header and item.key not in ("", *_JOBS_KEYS) and not _has_header(found)
        if found and not is_other:
            tables += found
        elif isinstance(item.value, Group) and (
            item.value.items or _CHANGES.search(item.value.maker)
        ):
            search.unused.append(item)
    scalars = [item for item in rest if isinstance(item.value, str)]
    if len(tables) == 1:
        return [_described(tables[0], scalars, search)]
    search.unused += [item for item in scalars if item.key not in _OWN_KEYS and item.value]
    return tables


def _tables_under(item: NestedValue, label: str, search: _Search) -> list[Table]:
    if isinstance(item.value, str) or item.value.is_flat or is_answer_label(item.key):
        return []
    before = len(search.unused)
    found = _tables(item.value, label if item.key in _JOBS_KEYS else item.key or label, search)
    if not found:  # then the whole item is told of, and not its parts
        del search.unused[before:]
    return found


def _has_header(tables: Sequence[Table]) -> bool:
    return any(table.header and is_header(table.header.cells) for table in tables)


def _own_tables(group: Group, search: _Search) -> tuple[list[Table], list[NestedValue]]:
    """The tables that the group's items make up together, and the items that are left."""
    if framed := _data_frame(group, search):
        return [framed], [
            x
            for x in group.items
            if x.key not in (*_COLUMN_KEYS, "index") and not _is_rows(x.value)
        ]
    items = [
        item._replace(value=item.value.unwrapped())
        if isinstance(item.value, Group) and column_of(_stem(item.key)) in TIMES
        else item
        for item in group.items
    ]
    lists = [item for item in items if _is_list(item)]
    enough = 1 if len(items) == 1 else 2  # a list r by itself is a table that lacks p and q
    if is_header(list({_stem(item.key) for item in lists[:200]}), at_least=enough):
        tables = []
        for columns in _sets_of_columns(lists):
            table, unused = table_of_lists(columns, search.lines)
            tables.append(table)
            search.unused += unused
        return tables, [item for item in items if not _is_list(item)]
    return _runs_of_records(group, search)


def _runs_of_records(group: Group, search: _Search) -> tuple[list[Table], list[NestedValue]]:
    """Records that follow one another are the jobs of one table."""
    items = group.items
    groups = [item.value for item in items if isinstance(item.value, Group) and item.value.items]
    records = list(filter(is_record, groups))
    if not any(map(_may_be_job, records[:200])):
        return [], list(items)
    is_one_list = not group.is_program and not any(group.keys)
    if is_one_list and len(records) == len(groups):  # whatever else is in it is a faulty job
        table = table_of_records(items, search.lines)
        if group.maker and len(items) == 3 and not table.header:  # as in Instance(r, p, q)
            table = table.noting(say("note.maybe_sideways", **table.rows[0].quoted))
        return [table], []
    stands_alone = len(groups) == 1 and (group.is_program or len(items) == 1)
    tables, rest = [], []
    for maker, found in groupby(items, key=_maker):
        run = list(found)
        has_job = any(isinstance(x.value, Group) and _may_be_job(x.value) for x in run)
        if maker is not None and has_job and (len(run) > 1 or stands_alone):
            tables.append(table_of_records(run, search.lines))
        else:
            rest += run
    tables[1:] = [x.noting(say("note.another", **x.rows[0].quoted)) for x in tables[1:]]
    return tables, rest


def _maker(item: NestedValue) -> str | None:
    """What makes the record, such as `Job`; None if the item is no record."""
    if is_answer_label(item.key) or item.key in (*_COLUMN_KEYS, "index"):
        return None
    if isinstance(item.value, Group) and is_record(item.value):
        return item.value.maker
    return None


def _may_be_job(record: Group) -> bool:
    if record.is_program and not record.numbers:  # a constructor's body: this.p = p; this.r = r;
        return False
    return record.numbers >= 2 or is_header(record.keys, at_least=2)


def _is_list(item: NestedValue) -> bool:
    """Whether the item is a named list that could be a column."""
    value = item.value
    if not item.key or not isinstance(value, Group) or is_answer_label(item.key):
        return False
    if value.is_flat:
        return not is_header(value.keys[:10])
    return column_of(item.key) in TIMES and any(isinstance(x.value, str) for x in value.items)


def _stem(key: str) -> str:
    """The lists of a second instance may be called r2, p2 and q2."""
    return key.rstrip("_0123456789") or key


def _sets_of_columns(lists: Sequence[NestedValue]) -> Iterator[list[NestedValue]]:
    sets: dict[str, dict[str, NestedValue]] = {}  # by the number after the names
    for item in lists:
        stem = _stem(item.key)
        if column_of(stem) not in TIMES:
            stem = item.key
        suffix = item.key[len(stem) :]
        if stem in sets.setdefault(suffix, {}) and column_of(stem):
            yield list(sets.pop(suffix).values())
        columns = sets.setdefault(suffix, {})
        columns[stem if stem not in columns else f"{stem} {len(columns)}"] = item._replace(key=stem)
    yield from (list(columns.values()) for columns in sets.values())


def _data_frame(group: Group, search: _Search) -> Table | None:
    """Rows under "data", with their header under "columns", as pandas has them."""
    names = next(filter(None, map(group.get, _COLUMN_KEYS)), None)
    if not isinstance(names, Group) or not names.is_flat:
        return None
    matrices = [item.value for item in group.items if _is_rows(item.value)]
    if len(matrices) != 1 or not isinstance(data := matrices[0], Group):
        return None
    index = group.get("index")
    if isinstance(index, Group) and len(index.items) == len(data.items):
        data = Group([item._replace(key=key) for key, item in zip(index.cells, data.items)])
    header = NestedValue("", names, names.line)
    return table_of_records(data.items, search.lines, header)


def _is_rows(value: str | Group) -> bool:
    if isinstance(value, str) or not value.items:
        return False
    return all(isinstance(item.value, Group) and item.value.is_flat for item in value.items)


def _described(table: Table, scalars: Sequence[NestedValue], search: _Search) -> Table:
    """The single values beside a table may be its name, its count or its answer."""
    answers: list[Answer] = []
    for item in scalars:
        cells = [f"{item.key}:", item.cell] if item.key else [item.cell]
        row = Row(item.line, cells, "line" if item.line else "json")
        if item.key == "name":
            table = replace(table, name=item.cell)
        elif kind_of(row) == "count" and whole(as_count(row).text) is not None and not table.count:
            table = replace(table, count=as_count(row))
        elif not table.header and (names := header_in(item.cell)):  # "format": "p r d"
            table = replace(table, hint=row._replace(cells=names, source=item.cell))
        elif is_answer_label(item.key) and (answer := answer_in(row)):
            answers.append(answer)
        elif item.key not in _OWN_KEYS and item.value:
            search.unused.append(item)
    return replace(table, answers=(*table.answers, *answers))


def _given_name(top: Group) -> str:
    """The name of the only instance, wherever it is wrapped."""
    while not isinstance(name := top.get("name"), str):
        inner = [item.value for item in top.items if isinstance(item.value, Group)]
        if len(inner) != 1 or is_record(inner[0]):
            return ""
        top = inner[0]
    return name


def _unused_noted(
    unused: Sequence[NestedValue], code: Sequence[Row], hints: Sequence[Row]
) -> list[Message]:
    notes = []
    keys = [item for item in unused if not item.line]
    if keys:
        listed = ", ".join(dict.fromkeys((item.key or item.cell)[:40] for item in keys[:10]))
        only_words = all(isinstance(item.value, str) for item in keys)
        notes.append(say("aside.keys" if only_words else "note.keys", keys=listed))
    used = {row.number for row in hints}
    harmless, doubtful = [], []
    for row in code:
        if _HARMLESS.match(row.source) and not ignored_rows.may_name_columns(row, 3):
            harmless.append(row)
        elif row.number not in used or any(map(str.isdigit, row.source)):
            doubtful.append(row)
    return [*notes, *each_noted("note.code", doubtful), *ignored_rows.asides(harmless)]

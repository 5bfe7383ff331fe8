"""Finding the jobs in code and JSON: a list for each column, or a record for each job."""

import json
import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from contextlib import suppress
from itertools import groupby
from typing import Any

from carlier.instances.cells import Row, cell_text, check_size, count_numeric
from carlier.instances.forms.code import MAX_DEPTH, Value, code_values, is_code
from carlier.instances.headers import MAX_COLUMNS, TIMES, is_header, is_time, without_job_word
from carlier.instances.layout.find_tables import complete
from carlier.instances.layout.lines import is_answer_label, with_kind
from carlier.instances.tables import Table
from carlier.instances.writers import VERSION, read_own_json
from carlier.model import CarlierError

Found = tuple[list[Table], list[Value]]  # the tables in a group's items, and the other items
_JOBS_KEYS = ("jobs", "tasks", "data", "instances")
_COLUMN_KEYS = ("columns", "cols", "header", "headers", "fields")
_OWN_KEYS = ("version", "max_due", "dtype", "name")


def code_tables(text: str) -> list[Table]:
    program, comments = code_values(text)
    if not (tables := _tables(program)):
        raise next((x for x in program.items if x.items), program).line.error("error.code_shape")
    return complete(tables, comments)


def json_tables(text: str, name: str) -> list[Table]:
    try:
        # Objects come as pairs, since a key may come twice; integers as text, of any length.
        document = _json_value("", json.loads(text, object_pairs_hook=tuple, parse_int=str))
        tables = complete(_tables(document), [])
    except json.JSONDecodeError as error:
        if is_code(text) and text.count("[") == text.count("]"):  # it may be good Python or C
            return code_tables(text)
        raise Row(error.lineno, []).error("error.json", column=error.colno) from None
    except RecursionError:
        raise CarlierError("error.nesting", limit=MAX_DEPTH) from None
    if not tables:
        raise CarlierError("error.json_shape")
    if document.get("version") and set(document.keys) <= {*_OWN_KEYS, "names", *TIMES}:
        with suppress(CarlierError):  # then the table shows where the fault is
            tables[0].instance, tables[0].notes = read_own_json(text, name), []
    return tables


def _json_value(key: str, value: Any) -> Value:
    if not isinstance(value, list | tuple):
        return Value(key, cell_text(value))
    check_size(len(value))
    pairs = value if isinstance(value, tuple) else [("", each) for each in value]
    group = Value(key, "(…)", [_json_value(name, each) for name, each in pairs])
    version = group.get("version")
    is_instance = not group.is_flat and not group.get("instances")
    if version and is_instance and version.text not in (str(VERSION), f"{VERSION}.0"):
        raise CarlierError("error.version", version=version.text[:20])
    return group


def _tables(group: Value) -> list[Table]:
    """The tables that the group's items make up together, and those that lie deeper in it."""
    tables, rest = _data_frame(group) or _lists(group) or _records(group)
    deeper = [[] if x.is_flat or is_answer_label(x.key) else _tables(x) for x in rest]
    has_names = any(table.has_names for found in [tables, *deeper] for table in found)
    unused = {}  # by line and text, so that a line is told of once
    for item, found in zip(rest, deeper):
        # Beside jobs with named values, bare rows are something else: precedences, setup times.
        is_listed = item.key in _JOBS_KEYS or (not item.key and group.kind != "program")
        if found and (not has_names or is_listed or any(table.has_names for table in found)):
            tables += found
        elif item.key not in _OWN_KEYS and item.text:
            row = _unused_row(item, group)
            unused[row.number, row.source or row.text] = row
    if tables and group.kind == "computed":
        raise group.line.error("error.computed")
    for table in tables if group.key not in ("", *_JOBS_KEYS) else ():
        table.label = table.label or group.line._replace(cells=[group.key], source="")
    if len(tables) == 1:
        count = next((row for row in unused.values() if row.kind == "count"), None)
        tables[0].count = tables[0].count or count
        tables[0].name = name.text if (name := group.get("name")) else tables[0].name
    for table in tables[-1:]:
        table.unused += [row for row in unused.values() if row is not table.count]
    return tables


def _lists(group: Value) -> Found | None:
    """Lists named r, p and q, with any others that are as long."""
    sets, rest = defaultdict(list), []  # a second set is r, p and q again, or r2, p2 and q2
    seen: Counter[str] = Counter()
    for item in group.items:
        if item.key and is_time(stem := item.key.rstrip("_0123456789")) and _is_column(item, group):
            seen[item.key] += 1
            flat = [y for x in item.items for y in (x.items if x.kind == "line" else [x])]
            sets[item.key[len(stem) :], seen[item.key]].append(item._replace(key=stem, items=flat))
        else:
            rest.append(item)
    enough = 1 if len(group.items) == 1 else 2  # a list r by itself is a table that lacks p and q
    tables = []
    for times in sets.values():
        if not is_header([item.key for item in times], at_least=enough):
            rest += times
            continue
        jobs = max(len(item.items) for item in times)
        others = [x for x in rest if len(x.items) == jobs and x.is_flat and _is_column(x, group)]
        keys = {key for item in times for key in item.keys}
        others = [x for x in others[:20] if not x.maker and not x.kind and set(x.by_key) <= keys]
        rest = [item for item in rest if item not in others]
        table = _table(sorted([*others, *times], key=lambda x: x.line.number), are_lists=True)
        tables.append(table.set_sides([table.header, *table.rows] if table.header else table.rows))
    return (tables, rest) if tables else None


def _records(group: Value) -> Found:
    """Records that follow one another, and are made alike, are the jobs of one table."""
    groups = [item for item in group.items if item.items]
    if not any(map(_may_be_job, groups[:200])):
        return [], list(group.items)
    if group.kind != "program" and not any(group.keys) and all(map(_is_record, groups)):
        table = _table(group.items)  # whatever else is in such a list is a faulty job
        if group.maker and len(groups) == 3 and not table.header:  # as in Instance(r, p, q)
            table.notes.append(table.rows[0].note("note.maybe_sideways"))
        return [table], []
    stands_alone = len(groups) == 1 and (group.kind == "program" or len(group.items) == 1)
    tables, rest = [], []
    for maker, found in groupby(group.items, lambda item: item.maker if _is_record(item) else None):
        run = list(found)
        if maker is not None and any(map(_may_be_job, run)) and (len(run) > 1 or stands_alone):
            tables.append(_table(run))
            tables[-1].notes += [tables[-1].rows[0].note("note.another")] if tables[1:] else []
        else:
            rest += run
    return tables, rest


def _data_frame(group: Value) -> Found | None:
    """Rows with their header under "columns" and their labels under "index", as in pandas."""
    names = next(filter(None, map(group.get, _COLUMN_KEYS)), None)
    matrices = [x for x in group.items if names and x.items and all(map(_is_record, x.items))]
    if not names or not names.items or not names.is_flat or len(matrices) != 1:
        return None
    records, index = matrices[0].items, group.get("index")
    if index and len(index.items) == len(records):
        records = [item._replace(key=key) for key, item in zip(index.cells, records)]
    used = (names, index, *matrices)
    return [_table([names, *records])], [x for x in group.items if x not in used]


def _table(records: Sequence[Value], *, are_lists: bool = False) -> Table:
    """A row for each record, after its key if it has one. Named values are lined up by name."""
    top, keys = records[0], list(dict.fromkeys(key for x in records for key in x.by_key))
    keys = [key for key in keys if key.strip() or not are_lists]
    if not are_lists and not keys and records[1:] and top.items and not count_numeric(top.cells):
        keys, records = top.cells, records[1:]
    if len(keys) > MAX_COLUMNS and not are_lists:
        raise top.line.error("error.too_many_columns", limit=MAX_COLUMNS)
    is_labelled = len({item.key for item in records} - {""}) == len(records) or are_lists
    rows = []
    for j, item in enumerate(records, 1):
        if item.kind == "computed" or (are_lists and item.maker):
            raise item.line.error("error.computed")
        named = item.by_key
        cells = [named.get(key, "") for key in keys] if named else item.cells or [item.text]
        line = item.line if item.line.number or are_lists else Row(j, [], "job")
        rows.append(line.with_cells([without_job_word(item.key), *cells] if is_labelled else cells))
    names = [*[""] * is_labelled, *map(str.strip, keys)]
    header = top.line._replace(cells=names, source=", ".join(filter(None, names)))
    return Table(rows, header if keys else None)


def _is_record(item: Value) -> bool:
    """Whether it could be one job: a few single values, named or not."""
    if not item.items or (item.key and (is_answer_label(item.key) or item.key in _COLUMN_KEYS)):
        return False
    single_keys = [each.key for each in item.items if not each.items]
    is_unnamed = not any(item.keys) and count_numeric(item.cells) >= 2
    return item.is_flat or is_unnamed or is_header(single_keys, at_least=2)


def _may_be_job(item: Value) -> bool:
    numbers = count_numeric(item.cells)
    is_named = is_header(item.keys, at_least=2) and (item.kind != "program" or numbers > 0)
    return _is_record(item) and (numbers >= 2 or is_named)


def _is_column(item: Value, group: Value) -> bool:
    """Whether it is a named list of single values: no job called P, and no argument r=[x[0]]."""
    has_values = any(not each.items or each.kind == "line" for each in item.items)
    is_named = item.key and not is_answer_label(item.key) and not is_header(item.keys[:10])
    is_argument = group.maker and item.maker and not count_numeric(item.cells)
    return bool(has_values and is_named and not is_argument)


def _unused_row(item: Value, group: Value) -> Row:
    """A count or an answer, such as `n = 4` or `Cmax = 19`, is read like a line of text."""
    row = with_kind(item.line.with_cells([f"{item.key or 'n'}:", item.text]))
    if item.text.isdigit() and (row.kind == "count" or is_answer_label(item.key)):
        return row
    if not item.line.number or (item.key and not item.items and group.kind != "program"):
        row = Row(0, item.text.split(), "json", source=item.key or item.text, spaced=True)
        return row._replace(kind="code") if item.items else row
    words = re.sub(r"""["'()\[\]{}]""", " ", row.source).split()
    return row._replace(cells=words or [row.source], spaced=True, kind="code")

"""Finding the jobs in code and JSON: a list for each column, or a record for each job."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from carlier.instances.cells import Row, count_numeric
from carlier.instances.forms.code import Value
from carlier.instances.headers import column_of, is_header, is_time, without_job_word
from carlier.instances.layout.answers import is_answer_label
from carlier.instances.layout.blocks import Block
from carlier.instances.layout.find_tables import tables_of_blocks
from carlier.instances.layout.lines import are_job_names, count_in
from carlier.instances.layout.sideways import sideways_noted
from carlier.instances.tables import MAX_COLUMNS, Table
from carlier.messages import say
from carlier.model import CarlierError

Lines = Sequence[str]  # of the code; JSON has none
_JOBS_KEYS = ("jobs", "tasks", "data", "instances")
_COLUMN_KEYS = ("columns", "cols", "header", "headers", "fields")
_OWN_KEYS = ("version", "max_due", "dtype", "name")


def nested_tables(top: Value, comments: Sequence[Row], lines: Lines, name: str) -> list[Table]:
    blocks = _blocks(top, lines)
    if not blocks:
        if lines and top.items:
            first = next((item for item in top.items if item.items), top.items[0])
            raise CarlierError("error.code_shape", **_unused_row(first, lines).quoted)
        raise CarlierError("error.json_shape")
    return tables_of_blocks(blocks, comments, name)


def _blocks(group: Value, lines: Lines) -> list[Block]:
    """The blocks that the group's items make up together, and those that lie deeper in it."""
    if group.kind == "computed":
        _refuse_computed([group] if any(map(_may_be_job, group.items)) else [], lines)
        return []
    blocks, rest = _data_frame(group, lines) or _lists(group, lines) or _records(group, lines)
    deeper = [[] if x.is_flat or is_answer_label(x.key) else _blocks(x, lines) for x in rest]
    has_names = any(block.has_names for found in [blocks, *deeper] for block in found)
    unused = []
    for item, found in zip(rest, deeper):
        # Beside jobs with named values, bare rows are something else: precedences, setup times.
        is_listed = not item.key and group.kind != "program"
        may_be_bare = not has_names or is_listed or item.key in _JOBS_KEYS
        if found and (may_be_bare or any(block.has_names for block in found)):
            blocks += found
        elif item.key not in _OWN_KEYS and item.text:
            is_quoted = item.items or group.kind == "program" or not item.key  # else by its key
            unused.append(_unused_row(item, lines if is_quoted else []))
    for block in blocks:
        if group.key and group.key not in _JOBS_KEYS and not block.label:
            block.label = _row(group, [group.key], lines)._replace(source="")
    if len(blocks) == 1:
        counts = [row for row in unused if row.kind == "count"][: not blocks[0].count]
        blocks[0].count = count_in(counts[0]) if counts else blocks[0].count
        blocks[0].name = name.text if (name := group.get("name")) else blocks[0].name
        unused = [row for row in unused if row not in counts]
    for block in blocks[-1:]:
        block.unused += {(row.number, row.source or row.text): row for row in unused}.values()
    return blocks


def _lists(group: Value, lines: Lines) -> tuple[list[Block], list[Value]] | None:
    """Lists named r, p and q, with any others that are as long."""
    items = [_unwrapped(item) if is_time(_stem(item.key)) else item for item in group.items]
    lists = [item for item in items if _is_list(item)]
    enough = 1 if len(items) == 1 else 2  # a list r by itself is a table that lacks p and q
    stems = {_stem(item.key) for item in lists[:200] if _numbers(item) or not group.maker}
    if not is_header(list(stems), at_least=enough):
        return None
    blocks, rest = [], [item for item in items if not _is_list(item)]
    for columns in _sets_of_lists(lists):
        times = [item for item in columns if is_time(item.key)]
        jobs = max((len(item.items) for item in times), default=0)
        fitting = [x for x in columns if len(x.items) == jobs and not x.maker and not x.kind]
        used = [x for x in columns if x in times or x in fitting] if len(times) >= enough else []
        rest += [item for item in columns if item not in used]
        _refuse_computed([x for x in used if x.maker or x.kind == "computed"], lines)
        blocks += [Block(_sides(used, lines), sideways=True)] if used else []
    return blocks, rest


def _sets_of_lists(lists: Sequence[Value]) -> Iterator[list[Value]]:
    """The lists of a second instance are called r, p and q again, or r2, p2 and q2."""
    sets: dict[str, list[Value]] = {}  # by the number after the names
    for item in lists:
        stem = _stem(item.key) if is_time(_stem(item.key)) else item.key
        suffix = item.key.removeprefix(stem)
        if column_of(stem) and any(each.key == stem for each in sets.get(suffix, [])):
            yield sets.pop(suffix)
        sets.setdefault(suffix, []).append(item._replace(key=stem))
    yield from sets.values()


def _sides(lists: Sequence[Value], lines: Lines) -> list[Row]:
    """Dictionaries, as in {"r": {"A": 0, "B": 2}, ...}, are lined up by their keys."""
    labels = list(dict.fromkeys(key for x in lists if is_time(x.key) for key in x.keys if key))
    sides = [_row(lists[0], ["", *labels], lines)] if labels else []
    for item in lists:
        cells = _by_keys(item, labels) if labels and any(item.keys) else item.cells
        sides.append(_row(item, [item.key, *cells], lines))
    return sides


def _records(group: Value, lines: Lines) -> tuple[list[Block], list[Value]]:
    """Records that follow one another, and are made alike, are the jobs of one table."""
    groups = [item for item in group.items if item.items]
    if not any(map(_may_be_job, groups[:200])):
        return [], list(group.items)
    if group.kind != "program" and not any(group.keys) and all(map(_is_record, groups)):
        block = _jobs(group.items, lines)  # whatever else is in such a list is a faulty job
        if group.maker and len(groups) == 3 and not block.header:  # as in Instance(r, p, q)
            block.notes.append(say("note.maybe_sideways", **block.rows[0].quoted))
        return [block], []
    stands_alone = len(groups) == 1 and (group.kind == "program" or len(group.items) == 1)
    blocks, rest = [], []
    for maker, found in groupby(group.items, lambda item: item.maker if _is_record(item) else None):
        run = list(found)
        if maker is not None and any(map(_may_be_job, run)) and (len(run) > 1 or stands_alone):
            blocks.append(_jobs(run, lines))
        else:
            rest += run
    for block in blocks[1:]:
        block.notes.append(say("note.another", **block.rows[0].quoted))
    return blocks, rest


def _jobs(records: Sequence[Value], lines: Lines, names: Value | None = None) -> Block:
    """`names` is the list that names the columns, if one stands apart from the records."""
    first = records[0]
    if not names and records[1:] and first.items and not any(first.keys) and not _numbers(first):
        names, *records = records
    _refuse_computed([item for item in records if item.kind == "computed"], lines)
    labels = [without_job_word(item.key) for item in records]
    is_labelled = all(labels) and len(set(labels)) == len(labels)
    keys = list(dict.fromkeys(key for item in records for key in _keys(item)))
    if len(keys) > MAX_COLUMNS:
        raise CarlierError("error.too_many_columns", place=say("place.json"), limit=MAX_COLUMNS)
    is_plain = not (names or keys or records[0].maker) and len(records[0].items) != 3
    if is_labelled and is_plain and 2 <= len(records) <= 6 and not are_job_names(labels):
        return Block(_sides(records, lines), sideways=True)  # lists whose names we do not know
    rows = []
    for j, (label, item) in enumerate(zip(labels, records), 1):
        cells = _by_keys(item, keys) if any(item.keys) else item.cells or [item.text]
        rows.append(_row(item, [label, *cells] if is_labelled else cells, lines, j))
    if not (header := names.cells if names else [key.strip() for key in keys]):
        return Block(rows, notes=sideways_noted(rows) if is_labelled else [])
    top = _row(names or records[0], ["", *header] if is_labelled else header, lines)
    return Block(rows, header=top._replace(source=", ".join(filter(None, header))))


def _data_frame(group: Value, lines: Lines) -> tuple[list[Block], list[Value]] | None:
    """Rows with their header under "columns" and their labels under "index", as in pandas."""
    matrices = [x for x in group.items if x.items and all(y.items and y.is_flat for y in x.items)]
    names = next(filter(None, map(group.get, _COLUMN_KEYS)), None) if len(matrices) == 1 else None
    if not names or not names.items or not names.is_flat:
        return None
    records, index = matrices[0].items, group.get("index")
    if index and len(index.items) == len(records):
        records = [item._replace(key=key) for key, item in zip(index.cells, records)]
    rest = [item for item in group.items if item not in (names, index, *matrices)]
    return [_jobs(records, lines, names)], rest


def _keys(record: Value) -> list[str]:
    """A key that comes again, as the empty one may, gets spaces to tell it from the others."""
    keys = record.keys
    if not any(keys) or len(set(keys)) == len(keys):
        return keys if any(keys) else []
    return [key + " " * keys[:k].count(key) for k, key in enumerate(keys[: MAX_COLUMNS + 1])]


def _by_keys(record: Value, keys: Sequence[str]) -> list[str]:
    cells = dict(zip(_keys(record), record.cells))
    return [cells.get(key, "") for key in keys]


def _is_record(item: Value) -> bool:
    """Whether it could be one job: a few single values, named or not."""
    if not item.items or (item.key and (is_answer_label(item.key) or item.key in _COLUMN_KEYS)):
        return False
    single_keys = [each.key for each in item.items if not each.items]
    is_unnamed = not any(item.keys) and _numbers(item) >= 2
    return item.is_flat or is_unnamed or is_header(single_keys, at_least=2)


def _may_be_job(item: Value) -> bool:
    is_named = is_header(item.keys, at_least=2) and (item.kind != "program" or _numbers(item) > 0)
    return _is_record(item) and (_numbers(item) >= 2 or is_named)


def _is_list(item: Value) -> bool:
    """Whether it is a named list that could be a column."""
    if not item.key or not item.items or is_answer_label(item.key):
        return False
    if item.is_flat:
        return not is_header(item.keys[:10])
    return is_time(item.key) and not all(each.items for each in item.items)


def _unwrapped(item: Value) -> Value:
    """A long list that runs over several lines, as one list again."""
    if any(line.kind != "line" for line in item.items):
        return item
    return item._replace(items=[each for line in item.items for each in line.items])


def _numbers(item: Value) -> int:
    return count_numeric(item.cells)


def _stem(key: str) -> str:
    return key.rstrip("_0123456789") or key


def _refuse_computed(items: Sequence[Value], lines: Lines) -> None:
    for item in items:
        raise CarlierError("error.computed", **_unused_row(item, lines).quoted)


def _row(item: Value, cells: Sequence[str], lines: Lines, job: int = 0) -> Row:
    """Code knows its lines. In JSON, the place is the job, or 0 for none."""
    if not lines:
        return Row(job, cells, "job" if job else "json")
    line = lines[item.line - 1]
    return Row(item.line, cells, source=line if len(line) < 200 else "")


def _unused_row(item: Value, lines: Lines) -> Row:
    """A count or an answer, such as `n = 4` or `Cmax = 19`, is read like a line of text."""
    row = _row(item, [f"{item.key or 'n'}:", item.text], lines)
    if count_in(row) is not row:
        return row._replace(kind="count")
    if is_answer_label(item.key) and item.text.isdigit():
        return row
    if not lines:
        row = Row(0, item.text.split(), "json", source=item.key or item.text, spaced=True)
        return row._replace(kind="code") if item.items else row
    source = lines[item.line - 1][:400]
    words = re.sub(r"""["'()\[\]{}]""", " ", source).split()
    return Row(item.line, words or [source], source=source, spaced=True, kind="code")

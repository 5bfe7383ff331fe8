"""One table from named lists, or from records."""

from collections import Counter
from collections.abc import Sequence

from carlier.instances.cells import Row, count_numeric
from carlier.instances.forms.groups import Group, NestedValue
from carlier.instances.headers import TIMES, column_of, is_header, without_job_word
from carlier.instances.layout.sideways import is_alphabet
from carlier.instances.tables import MAX_COLUMNS, Table, from_sides
from carlier.messages import say
from carlier.model import MAX_JOBS, CarlierError


def is_record(group: Group) -> bool:
    """Whether the group could be one job: a few single values, named or not."""
    if group.is_flat:
        return bool(group.items)
    single = [item for item in group.items if isinstance(item.value, str)]
    if is_header([item.key for item in single], at_least=2):
        return True
    return not any(group.keys) and count_numeric(item.cell for item in single) >= 2


def table_of_lists(
    lists: Sequence[NestedValue], lines: Sequence[str]
) -> tuple[Table, list[NestedValue]]:
    """The table, and the lists that are too long or short to be its columns."""
    groups = [(item, item.value) for item in lists if isinstance(item.value, Group)]
    times = [group for item, group in groups if column_of(item.key) in TIMES]
    jobs = max((len(group.items) for group in times or [groups[0][1]]), default=0)
    labels = list(dict.fromkeys(key for group in times for key in group.keys if key))
    sides, unused = [], []
    if labels:  # as pandas writes them: {"r": {"A": 0, "B": 2}, ...}
        sides.append(_row(lists[0], ["", *labels], 0, lines))
    for item, group in groups:
        column = column_of(item.key)
        if column in TIMES and (group.maker or group.computed):
            raise CarlierError("error.computed", **_row(item, [], 0, lines).quoted)
        if (times and not column and len(group.items) != jobs) or group.maker or group.computed:
            unused.append(item)
            continue
        cells = group.cells
        if labels and any(group.keys):
            by_label = dict(zip(group.keys, cells))
            cells = [by_label.get(label, "") for label in labels]
        sides.append(_row(item, [item.key, *cells], 0, lines))
    if not any(len(side.cells) > 1 for side in sides):
        raise CarlierError("error.no_jobs")
    return from_sides(sides, ""), unused


def table_of_records(
    records: Sequence[NestedValue], lines: Sequence[str], names: NestedValue | None = None
) -> Table:
    """`names` is the list that names the columns, if one stands apart from the records."""
    if len(records) > MAX_JOBS + 10:
        raise CarlierError("error.too_many_jobs", limit=MAX_JOBS)
    first = _group(records[0])
    if names is None and len(records) > 1 and not any(first.keys) and not first.numbers:
        names, records = records[0], records[1:]
    for item in records:
        if _group(item).computed:
            raise CarlierError("error.computed", **_row(item, [], 0, lines).quoted)
    if names is None and _are_columns(records):
        return table_of_lists(records, lines)[0]

    header, cells = _aligned([_group(item) for item in records])
    if names is not None:
        header = _group(names).cells
    labels = [without_job_word(item.key) for item in records]
    if all(labels) and len(set(labels)) == len(labels):
        cells = [[label, *each] for label, each in zip(labels, cells)]
        header = ["", *header] if header else []
    rows = [_row(*each, j, lines) for j, each in enumerate(zip(records, cells), 1)]
    if header:
        top = _row(names or records[0], header, 0, lines)
        return Table("", rows, top._replace(source=", ".join(filter(None, header))))
    table = Table("", rows)
    if all(labels) and len(set(labels)) in (3, 4) and not _name_jobs(labels):
        return table.noting(say("note.maybe_sideways", **rows[0].quoted))
    return table


def _are_columns(records: Sequence[NestedValue]) -> bool:
    """A few lists under names that we do not know, with other than three values in each."""
    keys = [item.key for item in records]
    if not 2 <= len(records) <= 6 or not all(keys) or _name_jobs(keys):
        return False
    groups = [_group(item) for item in records]
    plain = not any(group.maker or any(group.keys) for group in groups)
    return plain and len(groups[0].items) != 3


def _name_jobs(keys: Sequence[str]) -> bool:
    """J1 J2 J3 and A B C are jobs, but a b c and p1 p2 p3 may be a program's variables."""
    return is_alphabet(keys) and not any(key.islower() and key[0] not in "jtz" for key in keys)


def _aligned(records: Sequence[Group]) -> tuple[list[str], list[list[str]]]:
    """The keys that the records use, and each record's values in that order."""
    if not any(any(record.keys) for record in records):
        return [], [record.cells or [""] for record in records]
    places: dict[tuple[str, int], int] = {}  # by key, and how often it has come before
    rows: list[dict[int, str]] = []
    for record in records:
        seen: Counter[str] = Counter()
        row: dict[int, str] = {}
        for item in record.items:
            row[places.setdefault((item.key, seen[item.key]), len(places))] = item.cell
            seen[item.key] += 1
        if len(places) > MAX_COLUMNS:
            place = say("place.job", n=len(rows) + 1)
            raise CarlierError("error.too_many_columns", place=place, limit=MAX_COLUMNS)
        rows.append(row)
    return [key for key, _ in places], [[row.get(k, "") for k in places.values()] for row in rows]


def _group(item: NestedValue) -> Group:
    return item.value if isinstance(item.value, Group) else Group([item._replace(key="")])


def _row(item: NestedValue, cells: Sequence[str], job: int, lines: Sequence[str]) -> Row:
    """Code knows its lines. In JSON, the place is the job, or 0 for none."""
    if not item.line:
        return Row(job, cells, "job" if job else "json")
    line = lines[item.line - 1]
    return Row(item.line, cells, source=line if len(line) < 200 or not cells else "")

"""JSON: our own files, which links carry too, and those that pandas and people write."""

import json
from dataclasses import replace
from typing import Any

from carlier.instances.cells import Row, cell_text
from carlier.instances.forms.brackets import MAX_DEPTH
from carlier.instances.forms.groups import Group, NestedValue
from carlier.instances.forms.nested import nested_tables
from carlier.instances.tables import Table
from carlier.messages import say
from carlier.model import MAX_JOBS, CarlierError, Instance

VERSION = 1


def read_own_json(text: str) -> Instance:
    """What writers.as_json wrote, as links and browsers keep it. Nothing in it is guessed."""
    try:
        document = json.loads(text)
        if document["version"] != VERSION:
            raise CarlierError("error.version", version=str(document["version"])[:20])
        r, p, labels = document["r"], document["p"], {"name": document.get("name", "")}
        labels["names"] = document.get("names", ())
        if "q" not in document:
            return Instance.from_due_dates(r, p, document["d"], **labels)
        return Instance(r, p, document["q"], max_due=document.get("max_due"), **labels)
    except CarlierError:
        raise
    except (ValueError, KeyError, TypeError, RecursionError):
        raise CarlierError("error.json_shape") from None


def json_tables(text: str, name: str) -> list[Table]:
    try:
        document = json.loads(text, object_pairs_hook=tuple)  # a key may come twice
    except json.JSONDecodeError as error:
        place = say("place.line", n=error.lineno)
        raise CarlierError("error.json", place=place, column=error.colno) from None
    except RecursionError:
        raise CarlierError("error.nesting", limit=MAX_DEPTH) from None
    except ValueError:  # a number with thousands of digits
        raise CarlierError("error.json_shape") from None
    top = _value(document, 0)
    if not isinstance(top, Group):
        raise CarlierError("error.json_shape")
    tables = nested_tables(top, name)
    if len(tables) == 1 and top.get("version") is not None:
        return [_as_we_wrote_it(tables[0], top)]
    return tables


def _value(value: Any, depth: int) -> str | Group:
    if not isinstance(value, list | tuple):
        return cell_text(value)
    if depth > MAX_DEPTH:
        raise CarlierError("error.nesting", limit=MAX_DEPTH)
    if len(value) > MAX_JOBS + 10:
        raise CarlierError("error.too_many_jobs", limit=MAX_JOBS)
    if isinstance(value, list):
        return Group([NestedValue("", _value(each, depth + 1)) for each in value])
    group = Group([NestedValue(key, _value(each, depth + 1)) for key, each in value])
    version = group.get("version")
    is_instance = version is not None and not group.is_flat and not group.get("instances")
    if is_instance and version not in (str(VERSION), f"{VERSION}.0"):
        raise CarlierError("error.version", version=NestedValue("", version or "").cell[:20])
    return group


def _as_we_wrote_it(table: Table, top: Group) -> Table:
    """Our files hold only jobs, even if the last is called "Total", so they count as counted."""
    table = replace(table, count=table.count or Row(0, [str(len(table.rows))], "json"))
    max_due = top.get("max_due")
    if isinstance(max_due, str) and max_due.removeprefix("-").isdecimal():
        return replace(table, max_due=int(max_due))
    return table

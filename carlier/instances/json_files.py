"""JSON: our own files, which links carry too, and those that pandas and people write."""

import json
import re
from contextlib import suppress
from dataclasses import replace
from typing import Any

from carlier.instances.cells import cell_text
from carlier.instances.forms.brackets import MAX_DEPTH
from carlier.instances.forms.code import Value, code_values, is_code
from carlier.instances.forms.nested import nested_tables
from carlier.instances.tables import Table
from carlier.messages import say
from carlier.model import MAX_JOBS, CarlierError, Instance

VERSION = 1
_OWN_KEYS = {"version", "name", "names", "r", "p", "q", "d", "max_due"}


def read_own_json(text: str, name: str = "") -> Instance:
    """What writers.as_json wrote, as links and browsers keep it. Nothing in it is guessed."""
    try:
        document = json.loads(text)
        if document["version"] != VERSION:
            raise CarlierError("error.version", version=str(document["version"])[:20])
        r, p, labels = document["r"], document["p"], {"name": document.get("name", name)}
        labels["names"] = document.get("names", ())
        if "q" not in document:
            return Instance.from_due_dates(r, p, document["d"], **labels)
        return Instance(r, p, document["q"], max_due=document.get("max_due"), **labels)
    except CarlierError:
        raise
    except (ValueError, KeyError, TypeError, RecursionError):
        raise CarlierError("error.json_shape") from None


def is_json(text: str) -> bool:
    return re.match(r'\s*+(\{|\[\s*+[\[{\]"])', text) is not None


def json_tables(text: str, name: str) -> list[Table]:
    try:
        document = _value("", _parsed(text), 0)
    except json.JSONDecodeError as error:
        if is_code(text) and text.count("[") == text.count("]"):  # it may be good Python or C
            return nested_tables(*code_values(text), name)
        place = say("place.line", n=error.lineno)
        raise CarlierError("error.json", place=place, column=error.colno) from None
    except RecursionError:
        raise CarlierError("error.nesting", limit=MAX_DEPTH) from None
    tables = nested_tables(document, [], [], name)
    if document.get("version") and set(document.keys) <= _OWN_KEYS:
        with suppress(CarlierError):  # then the table shows where the fault is
            return [replace(tables[0], instance=read_own_json(text, name))]
    return tables


def _parsed(text: str) -> Any:
    """Objects come as pairs, since a key may come twice; integers as text, of any length."""
    return json.loads(text, object_pairs_hook=tuple, parse_int=str)


def _value(key: str, value: Any, depth: int) -> Value:
    if not isinstance(value, list | tuple):
        return Value(key, cell_text(value))
    if depth > MAX_DEPTH:
        raise CarlierError("error.nesting", limit=MAX_DEPTH)
    if len(value) > MAX_JOBS + 10:
        raise CarlierError("error.too_many_jobs", limit=MAX_JOBS)
    pairs = value if isinstance(value, tuple) else [("", each) for each in value]
    group = Value(key, "(…)", [_value(name, each, depth + 1) for name, each in pairs])
    version = group.get("version")
    is_instance = not group.is_flat and not group.get("instances")
    if version and is_instance and version.text not in (str(VERSION), f"{VERSION}.0"):
        raise CarlierError("error.version", version=version.text[:20])
    return group

"""JSON: an object of columns, a list of jobs, or a list of such instances."""

import json
from typing import Any

from carlier.instances.cells import Entry, Row, cell_text
from carlier.instances.headers import column_of, is_header
from carlier.instances.tables import read_table
from carlier.messages import say
from carlier.model import MAX_JOBS, CarlierError

VERSION = 1


def read_json(text: str, name: str, stated: dict[str, int] | None) -> list[Entry]:
    try:
        document = json.loads(text)
    except json.JSONDecodeError as error:
        place = say("place.line", n=error.lineno)
        raise CarlierError("error.json", place=place, column=error.colno) from None
    except (RecursionError, ValueError):
        raise CarlierError("error.json_shape") from None
    if isinstance(document, dict):
        document = document.get("instances", [document])
    elif not _is_instance(next(iter(document), None)):
        document = [{"jobs": document}]
    if not isinstance(document, list) or not document:
        raise CarlierError("error.json_shape")
    several = len(document) > 1
    return [
        _entry(part, f"{name}.{k}" if several else name, stated)
        for k, part in enumerate(document, 1)
    ]


def _is_instance(value: Any) -> bool:
    return isinstance(value, dict) and any(isinstance(each, list) for each in value.values())


def _entry(part: Any, name: str, stated: dict[str, int] | None) -> Entry:
    if not _is_instance(part):
        raise CarlierError("error.json_shape")
    if part.get("version", VERSION) != VERSION:
        raise CarlierError("error.version", version=str(part["version"])[:20])
    lists = {key: value for key, value in part.items() if isinstance(value, list)}
    if any(len(value) > MAX_JOBS for value in lists.values()):
        raise CarlierError("error.too_many_jobs", limit=MAX_JOBS)
    if is_header(list(lists), at_least=2):
        header = [key for key in lists if column_of(key)]
        count = max(len(lists[key]) for key in header)
        jobs = [[*(_at(lists[key], j) for key in header)] for j in range(count)]
    else:
        header, jobs = _job_list(next(iter(lists.values())), stated)
    rows = [Row(j, [cell_text(value) for value in job], "job") for j, job in enumerate(jobs, 1)]
    title = part.get("name")
    entry = read_table([Row(1, header), *rows], title if isinstance(title, str) else name)
    if entry is None:
        raise CarlierError("error.json_shape")
    return entry


def _job_list(jobs: list[Any], stated: dict[str, int] | None) -> tuple[list[str], list[list[Any]]]:
    if all(isinstance(job, list) for job in jobs):
        return list(stated or "rpq"), [job or [None] for job in jobs]
    if not all(isinstance(job, dict) for job in jobs):
        raise CarlierError("error.json_shape")
    header = list(dict.fromkeys(key for job in jobs for key in job))[:50] or [""]
    return header, [[job.get(key) for key in header] for job in jobs]


def _at(values: list[Any], index: int) -> Any:
    return values[index] if index < len(values) else None

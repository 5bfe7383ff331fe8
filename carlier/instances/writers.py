"""Instances as files that the readers take back whole."""

import csv
import io
import json
import re
from collections.abc import Callable, Iterable, Sequence

from carlier.instances.cells import FORMULA
from carlier.instances.json_files import VERSION
from carlier.model import MAX_VALUE, Instance


def columns_of(instance: Instance) -> dict[str, Sequence[object]]:
    """The data as the user gave it: with names if it has them, and d in place of q."""
    columns: dict[str, Sequence[object]] = {"name": instance.names} if instance.names else {}
    columns |= {"r": instance.r, "p": instance.p}
    if instance.max_due is None:
        return columns | {"q": instance.q}
    return columns | {"d": [instance.max_due - q for q in instance.q]}


def as_text(instance: Instance) -> str:
    """`n` and then `r p q` rows, as lab programs expect. Names or due dates need a header."""
    if instance.names or instance.max_due is not None:
        return table_text(_table(instance), "\t")
    rows = zip(instance.r, instance.p, instance.q)
    return f"{instance.n}\n" + "".join(f"{r} {p} {q}\n" for r, p, q in rows)


def as_csv(instance: Instance) -> str:
    return spreadsheet(_table(instance))


def as_json(instance: Instance) -> str:
    columns = {"names" if key == "name" else key: v for key, v in columns_of(instance).items()}
    document = {"version": VERSION, "name": instance.name, **columns}
    if instance.max_due is not None and not _due_dates_say_all(instance, instance.max_due):
        del document["d"]
        document |= {"q": instance.q, "max_due": instance.max_due}
    return json.dumps(document, ensure_ascii=False, separators=(",", ":")) + "\n"


def _due_dates_say_all(instance: Instance, max_due: int) -> bool:
    """They do unless `max_due` was given by hand, and is not the latest of them."""
    return min(instance.q) == 0 and max(instance.q) - MAX_VALUE <= max_due <= MAX_VALUE


WRITERS: dict[str, Callable[[Instance], str]] = {"txt": as_text, "csv": as_csv, "json": as_json}


def spreadsheet(rows: Iterable[Iterable[object]]) -> str:
    """CSV with the byte-order mark that Excel needs to read Polish letters."""
    return "\ufeff" + table_text(rows, ",")


def table_text(rows: Iterable[Iterable[object]], separator: str) -> str:
    out = io.StringIO()
    csv.writer(out, delimiter=separator, lineterminator="\n").writerows(
        [f"'{cell}" if isinstance(cell, str) and FORMULA.match(cell) else cell for cell in row]
        for row in rows
    )
    return out.getvalue()


def file_stem(instance: Instance) -> str:
    """The instance's name, made safe for a file on any system."""
    stem = re.sub(r"[^\w.-]+", "_", instance.name).strip("._-")[:60]
    reserved = re.fullmatch(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", stem, re.IGNORECASE)
    return f"_{stem}" if reserved else stem or "instance"


def _table(instance: Instance) -> list[Sequence[object]]:
    columns = {"job": instance.jobs, **columns_of(instance)}
    return [list(columns), *zip(*columns.values())]

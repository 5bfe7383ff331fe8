"""Writing an instance as text, CSV or JSON; and reading that JSON back, with no guessing."""

import csv
import io
import json
import re
from collections.abc import Callable, Iterable, Sequence

from carlier.instances.cells import FORMULA
from carlier.model import MAX_VALUE, CarlierError, Instance

VERSION = 1


def columns_of(instance: Instance) -> dict[str, Sequence[object]]:
    """The data as the user gave it: with names if it has them, and d in place of q."""
    return {**({"name": instance.names} if instance.names else {}), **instance.times}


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
    q, due = instance.q, instance.max_due
    # The due dates say all, unless `max_due` was given by hand and is not the latest of them.
    if due is not None and not (min(q) == 0 and max(q) - MAX_VALUE <= due <= MAX_VALUE):
        del document["d"]
        document |= {"q": q, "max_due": due}
    return json.dumps(document, ensure_ascii=False, separators=(",", ":")) + "\n"


def read_own_json(text: str, name: str = "") -> Instance:
    """What as_json wrote, as links and browsers keep it. Nothing in it is guessed."""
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

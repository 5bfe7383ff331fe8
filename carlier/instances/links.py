"""Links that restore an instance, the options, the language and the step.

Version 1 is a query string; docs/formats.md lists its keys. Links that people have kept must
open in every later release, so a key's meaning never changes within a version.
"""

import base64
import re
import zlib
from collections.abc import Mapping
from dataclasses import dataclass

from carlier.instances.json_files import read_own_json
from carlier.instances.samples import sample, sample_name
from carlier.instances.writers import as_json
from carlier.messages import LANGUAGES
from carlier.model import CarlierError, Instance, one_of
from carlier.solver.options import TEXTBOOK, Options
from carlier.solver.picks import parse_picks, picks_text

VERSION = "1"
MAX_DATA = 4000  # characters; longer links are cut by mail programs and proxies
_MAX_UNPACKED = 200_000
_SWITCHES = {"tests": "elimination", "edges": "edge_finding", "mirror": "mirror"}
POSITION = r"[0-9]{1,6}\.[a-z_]{1,20}(-[0-9]{1,6})?(\.[0-9]{1,6})?"


@dataclass(frozen=True)
class Link:
    instance: Instance
    options: Options = TEXTBOOK
    lang: str | None = None
    at: str = "0.start"  # iteration.phase, or iteration.phase.decision


def instance_query(instance: Instance) -> dict[str, str] | None:
    """The part of a link that carries the instance, or None if it is too long for one."""
    if name := sample_name(instance):
        return {"sample": name}
    text = as_json(instance).encode()
    if len(text) > _MAX_UNPACKED:
        return None
    data = base64.urlsafe_b64encode(zlib.compress(text, 9)).decode().rstrip("=")
    return {"data": data} if len(data) <= MAX_DATA else None


def settings_query(link: Link) -> dict[str, str]:
    """The rest of a link. Options at their defaults are left out."""
    query = {"v": VERSION}
    for choice in ("method", "strategy"):
        if (value := getattr(link.options, choice)) != getattr(TEXTBOOK, choice):
            query[choice] = value
    for key, option in _SWITCHES.items():
        if (value := getattr(link.options, option)) != getattr(TEXTBOOK, option):
            query[key] = str(int(value))
    if link.options.picks:
        query["pick"] = picks_text(link.options.picks)
    if link.lang:
        query["lang"] = link.lang
    return query | {"at": link.at}


def parse(query: Mapping[str, str]) -> Link:
    if query.get("v", VERSION) != VERSION:
        raise CarlierError("error.version", version=query["v"][:20])
    switches = {}
    for key, option in _SWITCHES.items():
        if key in query:
            one_of(key, query[key], ("0", "1"))
            switches[option] = query[key] == "1"
    if "lang" in query:
        one_of("lang", query["lang"], LANGUAGES)
    if not re.fullmatch(POSITION, at := query.get("at", Link.at)):
        raise CarlierError("error.step", value=at[:40])
    return Link(
        _unpacked(query["data"]) if "data" in query else sample(query.get("sample", "textbook")),
        Options(
            strategy=query.get("strategy", TEXTBOOK.strategy),
            method=query.get("method", TEXTBOOK.method),
            picks=parse_picks([query["pick"]] if query.get("pick") else []),
            **switches,
        ),
        query.get("lang"),
        at,
    )


def _unpacked(data: str) -> Instance:
    if len(data) > MAX_DATA:
        raise CarlierError("error.link_size")
    try:
        stream = zlib.decompressobj()
        text = stream.decompress(base64.urlsafe_b64decode(data + "=="), _MAX_UNPACKED).decode()
    except (ValueError, zlib.error):
        raise CarlierError("error.link_data") from None
    if not stream.eof or not text.startswith("{"):
        raise CarlierError("error.link_size" if stream.unconsumed_tail else "error.link_data")
    return read_own_json(text)

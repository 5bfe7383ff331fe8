"""Links that restore an instance, the options, the language and the step.

Version 1 is a query string; docs/formats.md lists its keys. Links that people have kept must
open in every later release, so a key's meaning never changes within a version.

An instance too long for a link is held: the address has only a digest of its text, and the browser
keeps the text. So the key outlives a restart, and no visitor can put another instance under it.
"""

import base64
import hashlib
import re
import threading
import zlib
from collections.abc import Mapping
from dataclasses import dataclass

from cachetools import LRUCache

from carlier.instances.samples import sample, sample_name
from carlier.instances.writers import as_json, read_own_json
from carlier.messages import LANGUAGES
from carlier.model import CarlierError, Instance, one_of
from carlier.solver.options import TEXTBOOK, Options, parse_picks, picks_text

VERSION = "1"
MAX_DATA = 4000  # characters; longer links are cut by mail programs and proxies
_MAX_UNPACKED = 200_000
_SWITCHES = {"tests": "elimination", "edges": "edge_finding", "mirror": "mirror"}
POSITION = r"[0-9]{1,6}\.[a-z_]{1,20}(-[0-9]{1,6})?(\.[0-9]{1,6})?"
MAX_TEXT = 200_000  # characters that a browser is asked to keep, and may send back
_ROOM, _MOST = 20_000_000, 200  # characters, and instances, that the server keeps
_kept: LRUCache[str, tuple[Instance, int]] = LRUCache(_ROOM, getsizeof=lambda kept: kept[1])
_lock = threading.Lock()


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
    packed = zlib.compress(text, 9) if len(text) <= _MAX_UNPACKED else b""
    data = base64.urlsafe_b64encode(packed).decode().rstrip("=")
    return {"data": data} if 0 < len(data) <= MAX_DATA else None


def settings_query(link: Link) -> dict[str, str]:
    """The rest of a link. Options at their defaults are left out."""
    query = {"v": VERSION}
    for key, option in {"method": "method", "strategy": "strategy", **_SWITCHES}.items():
        if (value := getattr(link.options, option)) != getattr(TEXTBOOK, option):
            query[key] = str(int(value)) if key in _SWITCHES else value
    more = {"pick": picks_text(link.options.picks), "lang": link.lang, "at": link.at}
    return query | {key: value for key, value in more.items() if value}


def parse(query: Mapping[str, str], held_text: str = "") -> Link:
    """`held_text` is the browser's copy of an instance that is too long for a link, if any."""
    if query.get("v", VERSION) != VERSION:
        raise CarlierError("error.version", version=query["v"][:20])
    for key, choices in {"lang": LANGUAGES, **dict.fromkeys(_SWITCHES, ("0", "1"))}.items():
        one_of(key, query.get(key, choices[0]), choices)
    if not re.fullmatch(POSITION, at := query.get("at", Link.at)):
        raise CarlierError("error.step", value=at[:40])
    options = Options(
        strategy=query.get("strategy", TEXTBOOK.strategy),
        method=query.get("method", TEXTBOOK.method),
        picks=parse_picks([query["pick"]] if query.get("pick") else []),
        **{option: query[key] == "1" for key, option in _SWITCHES.items() if key in query},
    )
    given = _unpacked(query["data"]) if "data" in query else sample(query.get("sample", "textbook"))
    given = _held(query["held"], held_text) if "held" in query else given
    return Link(given, options, query.get("lang"), at)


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


def hold(instance: Instance, text: str = "") -> tuple[str, str]:
    """Keep the instance. Gives its key, and its text unless that is too long for a browser too."""
    text = text or as_json(instance)
    with _lock:
        _kept[key := _key_of(text)] = instance, min(max(len(text), _ROOM // _MOST), _ROOM)
    return key, text if len(text) <= MAX_TEXT else ""


def knows(key: str) -> bool:
    with _lock:
        return key in _kept


def _held(key: str, text: str) -> Instance:
    """The instance with this key. `text` is the browser's copy of it, if it has one."""
    with _lock:
        if kept := _kept.get(key):
            return kept[0]
    if _key_of(text) != key:
        raise CarlierError("error.not_held")
    hold(instance := read_own_json(text), text)
    return instance


def _key_of(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:32]

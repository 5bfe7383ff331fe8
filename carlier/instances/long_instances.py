"""Instances too long for a link. The address has only a key, and the browser keeps the text.

The key is a digest of the text. So it is the same after a restart, only someone who has the
instance can work it out, and no visitor can put another instance under it.
"""

import hashlib
import threading
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from cachetools import LRUCache

from carlier.instances import links
from carlier.instances.json_files import read_own_json
from carlier.instances.writers import as_json
from carlier.model import CarlierError, Instance

MAX_TEXT = 200_000  # characters that a browser is asked to keep, and may send back
_ROOM, _MOST = 20_000_000, 200  # characters, and instances, that the server keeps


class LongInstance(NamedTuple):
    key: str
    text: str  # empty if it is too long for a browser too


class _Kept(NamedTuple):
    instance: Instance
    size: int


_kept: LRUCache[str, _Kept] = LRUCache(_ROOM, getsizeof=lambda kept: kept.size)
_lock = threading.Lock()


def hold(instance: Instance) -> LongInstance:
    text = as_json(instance)
    return LongInstance(_keep(instance, text), text if len(text) <= MAX_TEXT else "")


def knows(key: str) -> bool:
    with _lock:
        return key in _kept


def link_of(query: Mapping[str, str], text: str = "") -> links.Link:
    """What an address stands for. `text` is the browser's copy of a held instance, if any."""
    link = links.parse(query)
    if "held" not in query:
        return link
    with _lock:
        kept = _kept.get(query["held"])
    if kept:
        return replace(link, instance=kept.instance)
    if _key_of(text) != query["held"] or not text.startswith("{"):
        raise CarlierError("error.not_held")
    instance = read_own_json(text)
    _keep(instance, text)
    return replace(link, instance=instance)


def _keep(instance: Instance, text: str) -> str:
    key = _key_of(text)
    size = min(max(len(text), _ROOM // _MOST), _ROOM)
    with _lock:
        _kept[key] = _Kept(instance, size)
    return key


def _key_of(text: str) -> str:
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:32]

"""From what a browser says about its run to the walk itself, which visitors share."""

import threading
from typing import NamedTuple
from urllib.parse import parse_qsl

from cachetools import TTLCache

from carlier.figures.of_step import View
from carlier.instances.held import link_of
from carlier.instances.links import Link
from carlier.lesson.methods import words_about
from carlier.messages import Words
from carlier.model import CarlierError, Instance
from carlier.player.protocol import Source
from carlier.run.goals import pursue
from carlier.run.steps import Step
from carlier.run.walk import MAX_ITERATIONS, Walk
from carlier.solver.options import Options

_ROOM = 360 * 2**20  # bytes, for all the walks
_LEAST = 2**20  # what the shortest walk counts for
_CATCHING_UP = 30  # seconds
_SECONDS = 600  # an unused walk is kept this long


class Opened(NamedTuple):
    walk: Walk
    words: Words
    view: View


_walks: TTLCache[tuple[Instance, Options], Walk] = TTLCache(
    _ROOM, _SECONDS, getsizeof=lambda walk: max(_LEAST, walk.bytes)
)
_lock = threading.Lock()


def walk_of(instance: Instance, options: Options) -> Walk:
    """A walk depends on these two alone, so a class on one instance computes it once."""
    key = (instance, options)
    with _lock:
        walk = _walks.get(key)
    if walk is None:
        walk = Walk(instance, options)
    with _lock:
        walk = _walks.get(key, walk)  # of two made at once, the first is the one that is shared
        _walks[key] = walk  # again at each use, since it has grown, and is to be kept longer
    return walk


def step_in(walk: Walk, at: str) -> Step:
    """The step at a position. A walk that was forgotten has to be computed again."""
    step = pursue(walk, at, until=MAX_ITERATIONS, seconds=_CATCHING_UP)
    if step is None:
        raise walk.out_of_reach(int(at.partition(".")[0]))
    return step


def link_in(source: Source) -> Link:
    query = dict(parse_qsl(source.link))
    if not query.keys() & {"sample", "data", "held"}:  # an address would get the textbook's
        raise CarlierError("error.no_source")
    return link_of(query, source.held)


def view_in(source: Source) -> View:
    return View(pairs=source.pairs, third=source.third)


def opened(source: Source) -> Opened:
    link = link_in(source)
    view = view_in(source)
    if view.third:
        link.options.require("third")
    return Opened(walk_of(link.instance, link.options), words_in(link), view)


def words_in(link: Link) -> Words:
    return words_about(link.instance, Words(link.lang or "en"), link.options)

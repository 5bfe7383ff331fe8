"""Finds the run that a browser's request is about. Visitors with the same instance share one."""

import threading
from functools import lru_cache
from urllib.parse import parse_qsl, urlencode

from cachetools import TTLCache

from carlier.figures.step_figures import FigureOptions
from carlier.instances.links import Link, hold, instance_query, knows, parse, settings_query
from carlier.lesson.methods import words_about
from carlier.messages import Words
from carlier.model import CarlierError, Instance
from carlier.player.protocol import RunSpec
from carlier.run.navigation import compute_to
from carlier.run.run import MAX_ITERATIONS, Run
from carlier.run.steps import Step
from carlier.solver.options import Options

_ROOM = 360 * 2**20  # bytes, for all the runs
_LEAST = 2**20  # what the shortest run counts for
_CATCHING_UP = 30  # seconds
_SECONDS = 600  # an unused run is kept this long


_runs: TTLCache[tuple[Instance, Options], Run] = TTLCache(
    _ROOM, _SECONDS, getsizeof=lambda run: max(_LEAST, run.bytes)
)
_lock = threading.Lock()


def run_of(instance: Instance, options: Options) -> Run:
    """A run depends on these two alone, so a class on one instance computes it once."""
    key = (instance, options)
    with _lock:
        run = _runs.get(key)
    if run is None:
        run = Run(instance, options)
    with _lock:
        run = _runs.get(key, run)  # of two made at once, the first is the one that is shared
        _runs[key] = run  # again at each use, since it has grown, and is to be kept longer
    return run


def step_in(run: Run, at: str) -> Step:
    """The step at a position. A run that was forgotten has to be computed again."""
    step = compute_to(run, at, until=MAX_ITERATIONS, seconds=_CATCHING_UP)
    if step is None:
        raise run.out_of_reach(int(at.partition(".")[0]))
    return step


def link_in(source: RunSpec) -> Link:
    query = dict(parse_qsl(source.link))
    if not query.keys() & {"sample", "data", "held"}:  # an address would get the textbook's
        raise CarlierError("error.no_source")
    return parse(query, source.held)


def query_of(link: Link) -> tuple[dict[str, str], str]:
    """The address of a link; and for an instance that is too long for one, the text to hold."""
    packed, text = _packed(link.instance)
    if "held" in packed and not knows(packed["held"]):
        hold(link.instance)
    return settings_query(link) | packed, text


@lru_cache(maxsize=32)
def _packed(instance: Instance) -> tuple[dict[str, str], str]:
    if query := instance_query(instance):
        return query, ""
    key, text = hold(instance)
    return {"held": key}, text


def source_of(link: Link, view: FigureOptions) -> RunSpec:
    """What the browser keeps, so that it can tell the server which run it is on."""
    query, held = query_of(link)
    del query["at"]
    return RunSpec(urlencode(query, safe=":,"), held, pairs=view.pairs, third=view.third)


def view_in(source: RunSpec) -> FigureOptions:
    return FigureOptions(pairs=source.pairs, third=source.third)


def opened(source: RunSpec) -> tuple[Run, Words, FigureOptions]:
    link = link_in(source)
    view = view_in(source)
    if view.third:
        link.options.require("third")
    return run_of(link.instance, link.options), words_in(link), view


def words_in(link: Link) -> Words:
    return words_about(link.instance, Words(link.lang or "en"), link.options)

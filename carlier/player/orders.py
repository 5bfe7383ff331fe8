"""What follows from an order that a student has dragged together, for web/reorder.js."""

import threading

from cachetools import LRUCache, cached

from carlier.figures.enlarged import enlarged_gantt
from carlier.figures.gantt import gantt
from carlier.figures.jobs import roles_of
from carlier.figures.theme import LIGHT
from carlier.lesson import notation as show
from carlier.messages import Jobs, Message, Words, say, together
from carlier.model import Instance, schedule_of
from carlier.player import panels
from carlier.player.closer import atlas_of
from carlier.player.frames import groups_of, picture_of
from carlier.player.protocol import Atlas, OrderAtlasRequest, Ordering, OrderRequest
from carlier.player.sources import link_in, words_in
from carlier.practice.typed import as_order
from carlier.run.board import Board, order_board
from carlier.solver.events import Result
from carlier.solver.exact import solve
from carlier.solver.schrage import schrage

_SIZE, _NARROW_SIZE = (720, 330), (372, 300)
_SECONDS = 10  # to prove the optimum


def answer_order(request: OrderRequest) -> Ordering:
    instance, board, words = _opened(request)
    best = _best(instance)
    cmax = board.cmax or 0
    optimal = cmax == best.lower_bound
    scene = gantt(board, words, *(_NARROW_SIZE if request.narrow else _SIZE))
    verdict = _verdict(cmax, schrage(instance).cmax, best)
    return Ordering(
        roles=roles_of(board),
        optimal=optimal,
        figures={"gantt": picture_of(scene, LIGHT)},
        groups=groups_of(board),
        slots={
            "verdict": panels.note_html("good" if optimal else "info", verdict, words),
            "facts": panels.pointable(words.html(_facts(board)), board),
        },
    )


def answer_atlas(request: OrderAtlasRequest) -> Atlas:
    _, board, words = _opened(request.ordering)
    return atlas_of(enlarged_gantt(board, words, (request.wish.width, request.wish.height)))


def _opened(request: OrderRequest) -> tuple[Instance, Board, Words]:
    link = link_in(request.source)
    instance = link.instance
    schedule = schedule_of(instance, as_order(request.order, instance.n))
    # The time axis reaches at least as far as for S, so that a better order is seen to be shorter.
    return (
        instance,
        order_board(instance, schedule, schrage(instance).cmax),
        words_in(link),
    )


@cached(LRUCache(64), condition=threading.Condition())
def _best(instance: Instance) -> Result:
    return solve(instance, time_limit=_SECONDS)


def _verdict(cmax: int, of_schrage: int, best: Result) -> Message:
    if cmax == best.lower_bound:
        return say("reorder.optimal", cmax=cmax)
    against = "better" if cmax < of_schrage else "same" if cmax == of_schrage else "worse"
    said = say(f"reorder.{against}", cmax=cmax, bound=of_schrage)
    if best.optimal:
        return together([said, say("reorder.optimum", best=best.cmax)])
    return together([said, say("reorder.unproved", lb=best.lower_bound, best=min(cmax, best.cmax))])


def _facts(board: Board) -> Message:
    a = board.order.index(board.path[0]) + 1
    path = say("reorder.path", a=a, b=a + len(board.path) - 1)
    if board.c is None:
        return together([path, say("reorder.no_c")])
    return together(
        [path, say("reorder.interference", c=Jobs(board.c), K=show.set_text(board.K, 30))]
    )

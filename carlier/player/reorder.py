"""What follows from an order that a student has dragged together, for web/reorder.js."""

import threading

from cachetools import LRUCache, cached

from carlier.figures.enlarged import enlarged_gantt
from carlier.figures.gantt import gantt
from carlier.lesson import notation as show
from carlier.messages import Jobs, Message, Objective, Words, say, together
from carlier.model import Instance, schedule_of
from carlier.player import text_panels
from carlier.player.frames import groups_of, picture_of
from carlier.player.protocol import Enlargement, EnlargeOrderRequest, OrderRequest, OrderResult
from carlier.player.shared_runs import link_in, words_in
from carlier.player.zoom_and_details import enlargement_of
from carlier.practice.typed_answers import as_order
from carlier.run.snapshot import Snapshot, order_snapshot
from carlier.solver.events import Result
from carlier.solver.exact import solve
from carlier.solver.schrage import schrage

_SIZE = (720, 330)
_SECONDS = 0.8  # to prove the optimum; a typed order gets longer, with a progress bar


def answer_order(request: OrderRequest) -> OrderResult:
    instance, snapshot, words = _opened(request)
    best = _best(instance)
    cmax = snapshot.cmax or 0
    optimal = cmax == best.lower_bound
    scene = gantt(snapshot, words, *request.sizes.get("gantt", _SIZE))
    verdict = _verdict(cmax, schrage(instance).cmax, best)
    return OrderResult(
        roles=snapshot.roles,
        optimal=optimal,
        figures={"gantt": picture_of(scene)},
        groups=groups_of(snapshot),
        slots={
            "verdict": text_panels.note_html("good" if optimal else "info", verdict, words),
            "facts": text_panels.pointable(words.html(_facts(snapshot)), snapshot),
        },
    )


def answer_enlarge(request: EnlargeOrderRequest) -> Enlargement:
    _, snapshot, words = _opened(request.ordering)
    return enlargement_of(enlarged_gantt(snapshot, words, request.viewport.size))


def _opened(request: OrderRequest) -> tuple[Instance, Snapshot, Words]:
    link = link_in(request.source)
    instance = link.instance
    schedule = schedule_of(instance, as_order(request.order, instance.n))
    # The time axis reaches at least as far as for S, so that a better order is seen to be shorter.
    return instance, order_snapshot(instance, schedule, schrage(instance).cmax), words_in(link)


@cached(LRUCache(64), condition=threading.Condition())
def _best(instance: Instance) -> Result:
    return solve(instance, time_limit=_SECONDS)


def _verdict(cmax: int, of_schrage: int, best: Result) -> Message:
    if cmax == best.lower_bound:
        return say("reorder.optimal", cmax=Objective(cmax))
    against = "better" if cmax < of_schrage else "same" if cmax == of_schrage else "worse"
    said = say(f"reorder.{against}", cmax=Objective(cmax), bound=Objective(of_schrage))
    key = "reorder.optimum" if best.optimal else "reorder.unproved"
    lb, shortest = Objective(best.lower_bound), Objective(min(cmax, best.cmax))
    return together([said, say(key, lb=lb, best=shortest)])


def _facts(snapshot: Snapshot) -> Message:
    a = snapshot.order.index(snapshot.path[0]) + 1
    path = say("reorder.path", a=a, b=a + len(snapshot.path) - 1)
    if snapshot.c is None:
        return together([path, say("reorder.no_c")])
    K = show.set_text(snapshot.K, 30)
    return together([path, say("reorder.interference", c=Jobs(snapshot.c), K=K)])

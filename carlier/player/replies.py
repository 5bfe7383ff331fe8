"""Python's side of the player: compute towards the goal it asks for, and send the frames nearby.

A long search is done a slice at a time. The player asks again after each, so it can show
progress or stop, and other visitors get their turn.
"""

import threading
import time
from collections.abc import Iterator

from cachetools import LRUCache, cached
from msgspec import Raw

from carlier.figures.of_step import View
from carlier.lesson.trace import unproved
from carlier.messages import Words
from carlier.model import CarlierError
from carlier.player.frames import frame_of
from carlier.player.protocol import Progress, Reply, Request, encode
from carlier.player.sources import opened
from carlier.run.goals import is_goal, is_open_ended, moves, pursue
from carlier.run.steps import Step, end_of
from carlier.run.walk import BUDGET_ITERATIONS, BUDGET_SECONDS, MAX_ITERATIONS, SHORT_RUN, Walk

OFFERS = ("edge_finding", "mirror")  # the options that may rescue a search
_SLICE = 0.3  # seconds
_AHEAD = {"next": 6, "next_iteration": 2, "previous": 2, "previous_iteration": 1, "unfold": 1}
_AT_ONCE = {"next": 1, "next_iteration": 1}  # when someone is waiting for the reply
_CACHED = 30 * 2**20  # bytes of frames; a class walks the same few runs


def answer(request: Request) -> Reply:
    if not is_goal(request.goal):
        raise CarlierError("error.step", value=request.goal)
    walk, words, view = opened(request.source)
    # Only a search for the unknown has a budget. A place that was named is always reached.
    open_ended = is_open_ended(request.goal)
    first = min(int(request.at.partition(".")[0]), MAX_ITERATIONS - 1)
    until = min(first + BUDGET_ITERATIONS, MAX_ITERATIONS) if open_ended else MAX_ITERATIONS

    start = time.monotonic()
    step = pursue(walk, request.goal, until=until, seconds=_SLICE)
    spent = request.spent + time.monotonic() - start
    if step and open_ended and step.iteration > until + (step.phase == "result"):
        step = None  # another visitor has searched further, but this one's budget is the same

    notice = None
    if step is None:
        out_of_time = open_ended and spent >= BUDGET_SECONDS and len(walk) > first
        if len(walk) < until and not walk.full and not out_of_time:
            if open_ended:
                return Reply(progress=_searching(walk, words, first, until, spent))
            return Reply(progress=_catching_up(walk, words, spent))
        step = end_of(walk, min(until, len(walk)))
        notice = _notice(step, words)

    reach = _AT_ONCE if request.waiting else _AHEAD
    near = {str(each.position): each for each in _around(step, reach)}
    frames = [
        Raw(_frame(near[name], words, view, request.narrow))
        for name in near
        if name not in request.have
    ]
    steps = walk.steps_through(max(SHORT_RUN, *(each.iteration for each in near.values())))
    return Reply(steps=steps, frames=frames, id=str(step.position), notice=notice)


def _around(step: Step, reach: dict[str, int]) -> Iterator[Step]:
    """The step, and those that so many moves of each kind lead to."""
    yield step
    for move, count in reach.items():
        at = step
        for _ in range(count):
            goal = moves(at).get(move)
            following = goal and pursue(at.walk, goal, until=len(at.walk) + 1, seconds=_SLICE)
            if not following:
                break
            at = following
            yield at


def _frame_key(step: Step, words: Words, view: View, narrow: bool) -> tuple[object, ...]:
    return step.walk.instance, step.walk.options, step.position, words, view, narrow


@cached(LRUCache(_CACHED, getsizeof=len), key=_frame_key, lock=threading.Lock())
def _frame(step: Step, words: Words, view: View, narrow: bool) -> bytes:
    return encode(frame_of(step, words, view, narrow=narrow))


def _searching(walk: Walk, words: Words, first: int, until: int, spent: float) -> Progress:
    result = walk.result()
    text = words.text(
        "budget.progress",
        k=len(walk),
        lb=result.lower_bound,
        ub=result.cmax,
        iterations=BUDGET_ITERATIONS,
        seconds=BUDGET_SECONDS,
    )
    fraction = max((len(walk) - first) / (until - first), spent / BUDGET_SECONDS)
    return Progress(fraction=fraction, text=text, spent=spent, open_ended=True)


def _catching_up(walk: Walk, words: Words, spent: float) -> Progress:
    text = words.text("budget.catching_up", k=len(walk))
    return Progress(fraction=None, text=text, spent=spent, open_ended=False)


def _notice(step: Step, words: Words) -> str:
    walk = step.walk
    if walk.full and step.iteration == len(walk):
        why = words.html("budget.limit", iterations=len(walk))
    else:
        why = words.html("budget.spent", iterations=BUDGET_ITERATIONS, seconds=BUDGET_SECONDS)
    offers = "".join(
        f'<button data-offer="{option}">{words.html(f"budget.{option}")}</button>'
        for option in OFFERS
        if walk.options.takes(option) and not getattr(walk.options, option)
    )
    stopped = words.html(unproved(walk.result(step.iteration)))
    return f"<p><b>{stopped}</b> {why}</p>{offers}"

"""Python's side of the player: compute towards the goal it asks for, and send the frames nearby.

A long search is done a slice at a time. The player asks again after each, carrying the budget
with it, so it can show progress or stop, and other visitors get their turn.
"""

import threading
import time
from collections.abc import Collection, Iterator
from typing import Any

from carlier.figures.of_step import View
from carlier.lesson.trace import unproved
from carlier.messages import Words
from carlier.player.frames import compact, frame_of
from carlier.run.goals import moves, pursue
from carlier.run.steps import Step, end_of
from carlier.run.walk import BUDGET_ITERATIONS, BUDGET_SECONDS, MAX_ITERATIONS, Walk

OFFERS = ("edge_finding", "mirror")  # the options that may rescue a search
_SLICE = 0.3  # seconds
_AHEAD = {"next": 6, "next_iteration": 2, "previous": 2, "previous_iteration": 1, "unfold": 1}
_AT_ONCE = {"next": 1, "next_iteration": 1}  # when someone is waiting for the reply
_CACHED = 600  # frames of small instances, shared: a class walks the same few samples

_cache: dict[object, str] = {}
_cache_lock = threading.Lock()


def seek(walk: Walk, goal: str, budget: dict[str, float] | None, words: Words) -> dict[str, Any]:
    """The goal's step; or progress; or, with the budget spent, the furthest step and a notice."""
    first, spent = (int(budget["first"]), budget["spent"]) if budget else (len(walk), 0.0)
    until = min(first + BUDGET_ITERATIONS, MAX_ITERATIONS)
    start = time.monotonic()
    if step := pursue(walk, goal, until=until, seconds=_SLICE):
        return {"step": step}
    spent += time.monotonic() - start
    result = walk.result()
    if len(walk) >= until or spent >= BUDGET_SECONDS:
        return {"step": end_of(walk, len(walk)), "notice": _notice(walk, words)}
    text = words.text(
        "budget.progress",
        k=len(walk),
        lb=result.lower_bound,
        ub=result.cmax,
        iterations=BUDGET_ITERATIONS,
        seconds=BUDGET_SECONDS,
    )
    fraction = max((len(walk) - first) / (until - first), spent / BUDGET_SECONDS)
    return {
        "progress": {"fraction": fraction, "text": text, "budget": {"first": first, "spent": spent}}
    }


def frames_near(
    step: Step, have: Collection[str], words: Words, view: View, *, waiting: bool
) -> list[str]:
    steps = {str(each.position): each for each in _around(step, _AT_ONCE if waiting else _AHEAD)}
    return [_frame(each, words, view) for name, each in steps.items() if name not in have]


def _around(step: Step, reach: dict[str, int]) -> Iterator[Step]:
    yield step
    for move, count in reach.items():
        at: Step | None = step
        for _ in range(count):
            goal = moves(at).get(move) if at else None
            at = pursue(step.walk, goal, until=len(step.walk) + 1, seconds=_SLICE) if goal else None
            if at:
                yield at


def _frame(step: Step, words: Words, view: View) -> str:
    walk = step.walk
    key = (walk.instance, walk.options, step.position, words, view)
    if (frame := _cache.get(key)) is None:
        frame = compact(frame_of(step, words, view))
        if walk.instance.n <= 12:
            with _cache_lock:
                _cache[key] = frame
                if len(_cache) > _CACHED:
                    del _cache[next(iter(_cache))]
    return frame


def _notice(walk: Walk, words: Words) -> str:
    if len(walk) >= MAX_ITERATIONS:
        why = words.html("budget.limit", iterations=MAX_ITERATIONS)
    else:
        why = words.html("budget.spent", iterations=BUDGET_ITERATIONS, seconds=BUDGET_SECONDS)
    offers = "".join(
        f'<button data-action="{option}">{words.html(f"budget.{option}")}</button>'
        for option in OFFERS
        if not getattr(walk.options, option)
    )
    return f"<p><b>{words.html(unproved(walk.result()))}</b> {why}</p>{offers}"

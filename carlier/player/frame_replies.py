"""Python's side of the player: compute towards the goal it asks for, and send the frames nearby.

A long search is done a slice at a time. The player asks again after each, so it can show
progress or stop, and other visitors get their turn.
"""

import threading
import time
from collections.abc import Iterator

from cachetools import LRUCache, cached
from msgspec import Raw
from msgspec.json import encode

from carlier.figures.step_figures import FigureOptions, Size
from carlier.lesson.trace import unproved
from carlier.messages import Objective, Words
from carlier.model import CarlierError
from carlier.player.frames import frame_of
from carlier.player.protocol import FramesReply, FramesRequest, SearchProgress
from carlier.player.shared_runs import opened
from carlier.run.navigation import compute_to, is_goal, is_open_ended, moves
from carlier.run.run import BUDGET_ITERATIONS, BUDGET_SECONDS, MAX_ITERATIONS, SHORT_RUN, Run
from carlier.run.steps import Step, end_of, step_key

OFFERS = ("edge_finding", "mirror")  # the options that may rescue a search
_BUDGET = {"iterations": BUDGET_ITERATIONS, "seconds": BUDGET_SECONDS}
_SLICE = 0.3  # seconds
# How many frames are sent along each move, when nobody waits for the reply and when someone does.
_AHEAD = {"next": 2, "next_iteration": 2, "previous": 1, "previous_iteration": 1, "unfold": 1}
_AT_ONCE = {"next": 1, "next_iteration": 1}
_AHEAD_AS_BEFORE = 5  # along the move that was made last
_CACHED = 30 * 2**20  # bytes of frames; a class runs the same few runs


def answer(request: FramesRequest) -> FramesReply:
    if not is_goal(request.goal):
        raise CarlierError("error.step", value=request.goal)
    run, words, view = opened(request.source)
    # Only a search for the unknown has a budget. A place that was named is always reached.
    open_ended = is_open_ended(request.goal)
    first = min(int(request.at.partition(".")[0]), MAX_ITERATIONS - 1)
    until = min(first + BUDGET_ITERATIONS, MAX_ITERATIONS) if open_ended else MAX_ITERATIONS

    start = time.monotonic()
    step = compute_to(run, request.goal, until=until, seconds=_SLICE)
    spent = request.spent + time.monotonic() - start
    if step and open_ended and step.iteration > until + (step.phase == "result"):
        step = None  # another visitor has searched further, but this one's budget is the same

    notice = None
    if step is None:
        out_of_time = open_ended and spent >= BUDGET_SECONDS and len(run) > first
        if len(run) < until and not run.full and not out_of_time:
            if open_ended:
                return FramesReply(progress=_searching(run, words, first, until, spent))
            text = words.text("budget.catching_up", k=len(run))
            return FramesReply(progress=SearchProgress(None, text, spent, open_ended=False))
        step = end_of(run, min(until, len(run)))
        notice = _notice(step, words)

    reach = _AT_ONCE if request.waiting else {**_AHEAD, request.last_move: _AHEAD_AS_BEFORE}
    reach = {move: count for move, count in reach.items() if move in _AHEAD}
    near = {str(each.position): each for each in _around(step, reach)}
    wanted = (each for name, each in near.items() if name not in request.have)
    frames = [Raw(_frame(each, words, view, *request.sizes.items())) for each in wanted]
    steps = run.steps_through(max(SHORT_RUN, *(each.iteration for each in near.values())))
    return FramesReply(steps=steps, frames=frames, id=str(step.position), notice=notice)


def _around(step: Step, reach: dict[str, int]) -> Iterator[Step]:
    """The step, and those that so many moves of each kind lead to."""
    yield step
    for move, count in reach.items():
        at = step
        for _ in range(count):
            goal = moves(at).get(move)
            following = goal and compute_to(at.run, goal, until=len(at.run) + 1, seconds=_SLICE)
            if not following:
                break
            at = following
            yield at


@cached(LRUCache(_CACHED, getsizeof=len), key=step_key, lock=threading.Lock())
def _frame(step: Step, words: Words, view: FigureOptions, *sizes: tuple[str, Size]) -> bytes:
    return encode(frame_of(step, words, view, sizes=dict(sizes), live=True))


def _searching(run: Run, words: Words, first: int, until: int, spent: float) -> SearchProgress:
    result = run.result()
    bounds = {"lb": Objective(result.lower_bound), "ub": Objective(result.cmax)}
    text = words.text("budget.progress", k=len(run), **bounds, **_BUDGET)
    fraction = max((len(run) - first) / (until - first), spent / BUDGET_SECONDS)
    return SearchProgress(fraction=fraction, text=text, spent=spent, open_ended=True)


def _notice(step: Step, words: Words) -> str:
    run = step.run
    if run.full and step.iteration == len(run):
        why = words.html("budget.limit", iterations=len(run))
    else:
        why = words.html("budget.spent", **_BUDGET)
    offers = "".join(
        f'<button data-offer="{option}">{words.html(f"budget.{option}")}</button>'
        for option in OFFERS
        if run.options.takes(option) and not getattr(run.options, option)
    )
    stopped = words.html(unproved(run.result(step.iteration)))
    return f"<p><b>{stopped}</b> {why}</p>{offers}"

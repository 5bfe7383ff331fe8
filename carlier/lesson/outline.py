"""The outline of an iteration: a line for each step, with its result once that has been reached."""

import threading
from itertools import groupby
from typing import NamedTuple

from cachetools import LRUCache, cached

from carlier.lesson.explain import explain, name_of_step
from carlier.messages import Rich, Words
from carlier.run.steps import Step, step_key

MOST_LINES = 11  # as many as the textbook's longest iteration has


class OutlineLine(NamedTuple):
    phase: str  # for a line that stands for several steps, the first of them
    name: Rich
    result: Rich = Rich()
    gist: Rich = Rich()


def outline_of(step: Step, words: Words) -> list[OutlineLine]:
    """In a long iteration, the steps far from this one share a line."""
    phases = step.run.phases(step.iteration)
    kept = _worth_a_line(step, phases)
    lines = []
    for is_kept, group in groupby(phases, key=kept.__contains__):
        steps = [Step(step.run, step.iteration, phase) for phase in group]
        if is_kept or len(steps) == 1:
            lines += [_line(each, words, step.reached(each.phase)) for each in steps]
        else:
            lines.append(OutlineLine(steps[0].phase, words("count.steps", n=len(steps))))
    return lines


def _worth_a_line(step: Step, phases: tuple[str, ...]) -> set[str]:
    """The first two steps and the last, those that lowered UB, and then those nearest."""
    if len(phases) <= MOST_LINES:
        return set(phases)
    here = phases.index(step.phase)
    nearest = sorted(range(len(phases)), key=lambda k: abs(k - here))[:MOST_LINES]
    best = step.best
    lowered = [phases.index(best.phase)] if best and best.iteration == step.iteration else []
    kept: set[int] = set()
    for k in (here, 0, 1, len(phases) - 1, *lowered, *nearest):
        tried = kept | {k}
        shared_lines = {each + 1 for each in tried} - tried - {len(phases)}
        if len(tried) + len(shared_lines) <= MOST_LINES:
            kept = tried
    return {phases[k] for k in kept}


@cached(LRUCache(512), key=step_key, lock=threading.Lock())  # each later step has the same lines
def _line(step: Step, words: Words, is_reached: bool) -> OutlineLine:
    name = name_of_step(step, words)
    if not is_reached:
        return OutlineLine(step.phase, name)
    explained = explain(step, words, keyed=True)
    return OutlineLine(step.phase, name, explained.result, explained.gist)

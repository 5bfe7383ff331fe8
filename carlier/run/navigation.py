"""Where a student can ask to go. A goal is a short string, so a browser can send it.

`2.path` and `2.schrage.3` are positions; `step:17` and `iteration:2` count from 0; `better:2` is
the improvement of UB that follows the first two; `last` is the result.
"""

import re
import time

from carlier.run.run import Run
from carlier.run.steps import Position, Step, end_of, step_at, step_number

_COUNTED = re.compile(r"(step|iteration|better):([0-9]{1,9})")
_POSITION = re.compile(r"([0-9]{1,9})\.([a-z_]+(?:-[0-9]{1,9})?)(?:\.([0-9]{1,9}))?")


def is_goal(text: str) -> bool:
    return text == "last" or bool(_POSITION.fullmatch(text) or _COUNTED.fullmatch(text))


def is_open_ended(goal: str) -> bool:
    """Whether nobody can tell beforehand how far away the goal is."""
    return goal == "last" or goal.startswith("better:")


def find(run: Run, goal: str) -> Step | None:
    """The goal's step, or None if the run has yet to get that far. Nonsense is the start."""
    is_finished = run.finished  # read once and first, since another visitor may be computing
    if goal == "last":
        return end_of(run, len(run) + 1) if is_finished else None
    if found := _POSITION.fullmatch(goal):
        position = Position(int(found[1]), found[2], int(found[3] or 0))
        return step_at(run, position) if is_finished or position.iteration <= len(run) else None
    if not (found := _COUNTED.fullmatch(goal)):
        return step_number(run, 0)
    kind, number = found[1], int(found[2])
    if kind == "step":
        return step_number(run, number) if is_finished or number < run.steps else None
    if kind == "iteration":
        return end_of(run, number) if is_finished or number <= len(run) else None
    if number < len(run.improvements) and run.improvements[number].iteration <= len(run):
        better = run.improvements[number]
        return Step(run, better.iteration, better.phase)
    return end_of(run, len(run) + 1) if is_finished else None


def compute_to(run: Run, goal: str, *, until: int, seconds: float) -> Step | None:
    """Compute towards a goal, no further than it, nor past iteration `until` or the time."""
    deadline = time.monotonic() + seconds
    while (step := find(run, goal)) is None:
        if len(run) >= until or run.full or time.monotonic() > deadline:
            break
        run.reach(len(run) + 1)
    return step


def moves(step: Step) -> dict[str, str]:
    """The goal of each control, from this step. Controls that lead nowhere are left out."""
    k, index = step.iteration, step.index
    goals: dict[str, str] = {}
    if index or step.decision:
        goals |= {"first": "step:0", "previous": f"step:{index - 1}"}
        goals["previous_iteration"] = f"iteration:{k - 1}" if k else "step:0"
    if step.phase != "result":
        at_end = k == 0 or step.phase == "close"
        known = step.run.improvements.index(step.best) + 1 if step.best else 0
        goals |= {"last": "last", "next": f"step:{index + 1}"}
        goals["next_iteration"] = f"iteration:{k + 1 if at_end else k}"
        goals["better"] = f"better:{known}"
    if step.decision:
        following = (step.decision + 1) % (step.decisions + 1)
        goals["next"] = str(Position(k, step.phase, following))
        goals["fold"] = str(Position(k, step.phase))
        if step.decision > 1:
            goals["previous"] = str(Position(k, step.phase, step.decision - 1))
    elif step.decisions:
        goals["unfold"] = str(Position(k, step.phase, 1))
    return goals


def names_of(step: Step) -> list[str]:
    """The goals that plainly mean this step."""
    names = [str(step.position)]
    if not step.decision:
        names.append(f"step:{step.index}")
        if step.phase == step.run.phases(step.iteration)[-1]:
            names.append(f"iteration:{step.iteration}")
    if step.phase == "result":
        names.append("last")
    return names

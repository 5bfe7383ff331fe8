"""Answers a student who changes the run in the player: by picking a node, or editing a number."""

import re
from dataclasses import replace

from carlier.instances.links import Link
from carlier.messages import Message, Rich, Terms, maths, say, signed
from carlier.model import CarlierError, Instance, one_of, within
from carlier.model.edits import edited
from carlier.player.protocol import ChangedRun, Edit, EditRequest, EffectRequest, PickRequest
from carlier.player.shared_runs import link_in, run_of, source_of, view_in, words_in
from carlier.run.run import BUDGET_ITERATIONS, Run
from carlier.solver.exact import solve
from carlier.solver.options import parse_picks, picks_of

_SECONDS = 2.5  # for each of the searches that tell what an edit did


def answer_pick(request: PickRequest) -> ChangedRun:
    """Any later picks are dropped. An empty pick drops them all."""
    link, picks, at = link_in(request.source), {}, request.at
    if request.pick:
        (iteration, node), *_ = parse_picks([request.pick])
        picks = {k: name for k, name in link.options.picks if k < iteration} | {iteration: node}
        at = f"{iteration}.choose"
    elif link.options.picks:  # back to where the two runs part
        parting = link.options.picks[0][0]
        at = at if int(at.partition(".")[0]) < parting else f"{parting}.choose"
    link = replace(link, options=replace(link.options, picks=picks_of(picks)))
    run_of(link.instance, link.options)  # it refuses a node that is not open
    return ChangedRun(source_of(link, view_in(request.source)), at)


def answer_edit(request: EditRequest) -> ChangedRun:
    old = link_in(request.source)
    instance = link_in(request.back_to).instance if request.back_to else old.instance
    if request.edit:
        instance = _edited(instance, request.edit)
    new = replace(old, instance=instance, options=old.options.without_picks)
    runs = [run_of(each.instance, new.options) for each in (old, new)]
    is_final = all(run.finished for run in runs)
    at = request.at
    if at.endswith(".result") and runs[1].finished:
        at = f"{len(runs[1]) + 1}.result"
    note = _effect(old, new, runs if is_final else None)
    return ChangedRun(source_of(new, view_in(request.source)), at, note, is_final)


def answer_effect(request: EffectRequest) -> str:
    """The line on what an edit did, where that takes some searching."""
    old, new = link_in(request.before), link_in(request.source)
    runs = [run_of(each.instance, new.options.without_picks) for each in (old, new)]
    for run in runs:
        run.reach(BUDGET_ITERATIONS, _SECONDS)
    return _effect(old, new, runs)


def _edited(instance: Instance, edit: Edit) -> Instance:
    one_of("column", edit.column, instance.times)
    within("job", edit.job, 1, instance.n)
    text = edit.text.strip().replace("−", "-")
    if not re.fullmatch(r"[-+]?[0-9]+", text):
        raise CarlierError("error.edit_number", value=edit.text)
    return edited(instance, edit.column, edit.job, int(text))


def _effect(old: Link, new: Link, runs: list[Run] | None) -> str:
    """As HTML. With no runs, it says only what was changed."""
    words, change = words_in(new), _difference(old.instance, new.instance)
    if runs is None:
        line = words.html("edit.pending", change=change)
    else:
        optimum = _from_to("optimum", *map(_optimum, runs))
        lengths = [len(run) if run.finished else say("edit.over", k=len(run)) for run in runs]
        is_known = any(run.finished for run in runs)
        iterations = _from_to("iterations", *(lengths if is_known else [None, None]))
        line = words.html("edit.line", change=change, optimum=optimum, iterations=iterations)
    return f"{line} {words.html('edit.picks_dropped')}" if old.options.picks else line


def _difference(old: Instance, new: Instance) -> Rich | Message:
    changes = [
        maths(f"{name}_[<j>] <old> → <new>", j=j, old=signed(before), new=signed(after))
        for (name, olds), news in zip(old.times.items(), new.times.values())
        for j, (before, after) in enumerate(zip(olds, news), 1)
        if before != after
    ]
    return changes[0] if len(changes) == 1 else say("edit.several")


def _optimum(run: Run) -> str | None:
    result = run.result() if run.finished else solve(run.instance, time_limit=_SECONDS)
    return signed(Terms(run.instance.max_due).value(result.cmax)) if result.optimal else None


def _from_to(what: str, old: object, new: object) -> Message:
    if old is None or new is None:
        return say(f"edit.{what}_unknown")
    return say(f"edit.{what}_stays" if old == new else f"edit.{what}_goes", old=old, new=new)

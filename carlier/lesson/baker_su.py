"""The lesson on Baker and Su's method."""

from dataclasses import replace

from carlier.lesson import intro_and_result
from carlier.lesson import notation as show
from carlier.lesson.lesson import Lesson, StepText, closed_by_ub, what_is_left
from carlier.messages import Jobs, Objective, Rich, Terms, join, literal, maths, say
from carlier.model import Data
from carlier.run.snapshot import Snapshot, Spotlight, Stretch
from carlier.run.steps import Step
from carlier.solver.events import JobsDominated, NodeSelected, PrefixBounded
from carlier.solver.iteration import Iteration
from carlier.solver.nodes import Change
from carlier.solver.prefix import Relaxation, relax, remaining
from carlier.solver.schrage import Decision, decision


def _root(step: Step, terms: Terms, longest: int) -> StepText:
    text = _bounded(step, terms, longest)
    return text._replace(sentences=[say("why.root"), *text.sentences])


def _choose(step: Step, terms: Terms, longest: int) -> StepText:
    node, relaxation = step.node, _relaxation(step)
    if node.parent:
        why = say("why.choose.textbook" if step.open.count else "why.choose.only", node=node.name)
        sentences = [why, say("why.prefix", t=relaxation.t)]
    else:
        sentences = [say("why.empty")]
    order = show.order_text(node.prefix, longest)
    formulas = [
        maths("σ = <order>,   t = <t>", order=order, t=relaxation.t),
        maths("LB = <held>", held=show.held_against(relaxation.bound, step.ub, terms)),
    ]
    if not node.parent:
        return StepText(say("tree.root"), sentences, formulas)
    gist = say("gist.prefix", order=show.order_text(node.prefix, 6))
    return StepText(literal(node.name), sentences, formulas, gist)


def _dominance(step: Step, terms: Terms, longest: int) -> StepText:
    found, data = step.shows(JobsDominated), step.run.root
    f, jobs = Jobs(found.f), show.jobs_text(found.jobs, show.at_most(longest, 7))
    sentences = [
        say("why.soonest", f=f, e=found.e),
        say("why.dominated" if jobs else "why.undominated", f=f, jobs=jobs, n=len(found.jobs)),
    ]
    r, p, _ = data.job(found.f)
    soonest = "e = min_[j] (max{t, r_[j]} + p_[j]) = max{<t>, <r>} + <p> = <e>,   f = <f>"
    formulas = [maths(soonest, t=found.t, r=r, p=p, e=found.e, f=f)]
    if not jobs:
        return StepText(say("result.undominated"), sentences, formulas)
    heads = [maths("r_[<j>] = <r>", j=Jobs(j), r=data.job(j).r) for j in found.jobs]
    late = show.first_few(heads, show.at_most(longest, 7), ",  ")
    formulas.append(maths("r_[j] ≥ <e>:   <late>", e=found.e, late=late))
    result = literal(show.jobs_text(found.jobs, 5))
    return StepText(result, sentences, formulas, say("gist.dominated", f=f))


def _job(step: Step, terms: Terms, longest: int) -> StepText:
    text = _bounded(step, terms, longest)
    job, begins, ends = _relaxation(step).fixed[-1]
    closed = [node for node in step.record.pruned if step.run.pruned_by[node].phase == step.phase]
    placed = say("why.job", job=Jobs(job), S=begins, C=ends)
    return text._replace(sentences=[placed, *text.sentences, *closed_by_ub(closed, longest)])


def _bounded(step: Step, terms: Terms, longest: int) -> StepText:
    """A node's bound and its fate."""
    event, split = step.shows(PrefixBounded), _relaxation(step).interrupted
    values = {"bound": Objective(event.bound), "ub": show.or_infinity(event.ub)}
    jobs = show.jobs_text(split, show.at_most(longest, 5))
    result, gist = say(f"result.{event.fate}", **values), say(f"gist.{event.fate}", **values)
    why = say(f"why.{event.fate}", jobs=jobs, n=len(split), **values)
    return StepText(result, [why], _bounding(step, event, terms, longest), gist)


def _bounding(step: Step, bounded: PrefixBounded, terms: Terms, longest: int) -> list[Rich]:
    relaxation = _relaxation(step)
    held = show.held_against(bounded.bound, bounded.ub, terms)
    formula = "LB = @C*_[max,pmtn] = <held>" if relaxation.rest else "LB = @C_[max](σ) = <held>"
    if relaxation.fixed and relaxation.rest:
        formula = "LB = max{@C_[max](σ), @C*_[max,pmtn]} = max{<own>, <lb>} = <held>"
    own, lb = Objective(relaxation.own), Objective(relaxation.lb)
    formulas = [terms.maths(formula, own=own, lb=lb, held=held)]
    if bounded.order:
        ub, order = Objective(bounded.bound), show.order_text(bounded.order, longest)
        formulas.append(terms.maths("UB := <ub>,   π* := <order>", ub=ub, order=order))
    elif relaxation.fixed:
        formulas.append(maths("σ = <order>", order=show.order_text(bounded.node.prefix, longest)))
    if relaxation.rest:
        runs = show.runs_text(relaxation.rest, show.at_most(longest, 7))
        formulas.append(join([terms.either("S*", "EDD"), runs], ":  "))
    return formulas


def _facts(root: Data, iteration: Iteration) -> dict[str, object]:
    node, better = iteration.node, iteration.improvements
    dominated = iteration[JobsDominated].jobs
    children = {j: {"job": j, "bound": None, "fate": "dominated"} for j in dominated}
    for child in iteration.all(PrefixBounded):
        children[child.node.job] = {"job": child.node.job, "bound": child.bound, "fate": child.fate}
    return {
        "prefix": list(node.prefix),
        "bound": node.bound if node.parent else relax(root, ()).bound,
        "children": [children[j] for j in sorted(children)],
        "ub": better[-1].ub if better else iteration[NodeSelected].ub,
    }


def _relaxation(step: Step) -> Relaxation:
    """The prefix that this step is about, and what may follow it."""
    node = step.event.node if isinstance(step.event, PrefixBounded) else step.node
    return relax(step.run.root, node.prefix)


def _decision(step: Step) -> Decision:
    fixed = _relaxation(step).fixed
    return decision(step.run.root, fixed + step.pieces, len(fixed) + step.decision - 1)


def _snapshot(step: Step) -> Snapshot:
    data, event, relaxation = step.run.root, step.event, _relaxation(step)
    prefix = tuple(piece.job for piece in relaxation.fixed)
    rest = () if isinstance(event, JobsDominated) else relaxation.rest[: step.decision or None]
    roles = dict.fromkeys(prefix, "placed")
    if isinstance(event, JobsDominated):
        roles |= dict.fromkeys(event.jobs, "eliminated")
    elif isinstance(event, PrefixBounded) and prefix:
        roles[prefix[-1]] = "tried"
    shown = Snapshot(
        data,
        pieces=relaxation.fixed + rest,
        order=prefix,
        stretches=(Stretch("prefix", relaxation.fixed, "σ"), Stretch("rest", rest)),
        other_roles=roles,
        ub=step.ub,
        fixed=tuple(Change(j, "q", 0, 0, tuple(remaining(data, prefix))) for j in prefix[-1:]),
        sequence=(*prefix, *dict.fromkeys(piece.job for piece in relaxation.rest)),
    )
    if isinstance(event, JobsDominated):
        focus = (event.f, *prefix[-1:], *event.jobs[:1])
        shown = replace(shown, spotlight=Spotlight((event.f, *event.jobs), ("machine",)))
        return replace(shown, now=event.t, deadline=("e", event.e), ready=(event.f,), focus=focus)
    if step.decision:
        return shown.at_decision(_decision(step))
    ends = {piece.job: piece.end for piece in shown.pieces}
    latest = max(ends, key=lambda j: ends[j] + data.job(j).q)
    focus = (*(prefix[-1:] or shown.sequence[:1]), latest, *relaxation.interrupted[:2])
    if isinstance(event, PrefixBounded) and prefix:
        lit = (prefix[-1], latest, *relaxation.interrupted)
        shown = replace(shown, spotlight=Spotlight(lit, ("machine",)))
    return replace(shown, lb=relaxation.bound, latest=latest, focus=focus)


def _line(step: Step) -> str:
    """A job's step ends at the line of its fate."""
    return step.shows(PrefixBounded).fate if step.kind == "job" and not step.decision else step.kind


LESSON = Lesson(
    explainers={
        **intro_and_result.EXPLAINERS,
        "root": _root,
        "choose": _choose,
        "dominance": _dominance,
        "job": _job,
        "close": what_is_left,
    },
    facts=_facts,
    snapshot=_snapshot,
    decision=_decision,
    job_roles=("placed", "tried", "eliminated"),
    has_relaxed_row=False,
    slide_figures={"choose": "tree", "close": "tree"},
    line=_line,
)

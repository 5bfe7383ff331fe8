"""The lesson on Baker and Su's method."""

from collections.abc import Sequence
from dataclasses import replace

from carlier.lesson import intro_and_result
from carlier.lesson import notation as show
from carlier.lesson.lesson import Lesson, StepText, nodes_left
from carlier.messages import Jobs, Message, Objective, Rich, Terms, join, maths, say, together
from carlier.model import Data
from carlier.run.snapshot import Snapshot, Stretch
from carlier.run.steps import Step
from carlier.solver.events import JobsDominated, NodeSelected, PrefixBounded
from carlier.solver.iteration import Iteration
from carlier.solver.nodes import Change
from carlier.solver.prefix import Relaxation, relax, remaining
from carlier.solver.schrage import Decision, decision


def _root(step: Step, terms: Terms, longest: int) -> StepText:
    root = step.shows(PrefixBounded)
    sentences = [say("why.root", bound=Objective(root.bound)), _verdict(step, root, longest)]
    return StepText(sentences, _bounding(step, root, terms, longest))


def _choose(step: Step, terms: Terms, longest: int) -> StepText:
    node, relaxation = step.node, _relaxation(step)
    if node.parent:
        why = say("why.choose.textbook" if step.open.count else "why.choose.only", node=node.name)
        sentences = [why, say("why.prefix", t=relaxation.t)]
    else:
        sentences = [say("why.empty")]
    formulas = [
        maths(
            "σ = <order>,   t = <t>", order=show.order_text(node.prefix, longest), t=relaxation.t
        ),
        maths("LB = <held>", held=show.held_against(relaxation.bound, step.ub, terms)),
    ]
    return StepText(sentences, formulas)


def _dominance(step: Step, terms: Terms, longest: int) -> StepText:
    found, data = step.shows(JobsDominated), step.run.root
    f, jobs = Jobs(found.f), Jobs(show.listed(found.jobs, show.at_most(longest, 10)))
    sentences = [
        say("why.soonest", f=f, e=found.e),
        say("why.dominated" if jobs else "why.undominated", f=f, jobs=jobs),
    ]
    r, p, _ = data.job(found.f)
    formulas = [
        maths(
            "e = min_[j] (max{t, r_[j]} + p_[j]) = max{<t>, <r>} + <p> = <e>,   f = <f>",
            t=found.t,
            r=r,
            p=p,
            e=found.e,
            f=f,
        )
    ]
    if jobs:
        heads = [maths("r_[<j>] = <r>", j=Jobs(j), r=data.job(j).r) for j in found.jobs]
        late = show.first_few(heads, show.at_most(longest, 7), ",  ")
        formulas.append(maths("r_[j] ≥ <e>:   <late>", e=found.e, late=late))
    return StepText(sentences, formulas)


def _job(step: Step, terms: Terms, longest: int) -> StepText:
    child = step.shows(PrefixBounded)
    job, begins, ends = _relaxation(step).fixed[-1]
    sentences = [
        say("why.job", job=Jobs(job), S=begins, C=ends),
        _verdict(step, child, longest),
    ]
    closed = [node for node in step.record.pruned if step.run.pruned_by[node].phase == step.phase]
    if closed:
        nodes = show.listed((node.name for node in closed), show.at_most(longest, 4))
        sentences.append(say("why.ub_pruned", nodes=nodes))
    return StepText(sentences, _bounding(step, child, terms, longest))


def _verdict(step: Step, bounded: PrefixBounded, longest: int) -> Message:
    split = Jobs(show.listed(_relaxation(step).interrupted, show.at_most(longest, 6)))
    return say(f"why.{bounded.fate}", bound=Objective(bounded.bound), jobs=split)


def _bounding(step: Step, bounded: PrefixBounded, terms: Terms, longest: int) -> list[Rich]:
    relaxation = _relaxation(step)
    held = show.held_against(bounded.bound, bounded.ub, terms)
    if relaxation.fixed and relaxation.rest:
        larger = "LB = max{@C_[max](σ), @C*_[max,pmtn]} = max{<own>, <lb>} = <held>"
        formulas = [
            terms.maths(
                larger, own=Objective(relaxation.own), lb=Objective(relaxation.lb), held=held
            )
        ]
    else:
        alone = "LB = @C*_[max,pmtn] = <held>" if relaxation.rest else "LB = @C_[max](σ) = <held>"
        formulas = [terms.maths(alone, held=held)]
    if bounded.order:
        order = show.order_text(bounded.order, longest)
        formulas.append(
            terms.maths("UB := <ub>,   π* := <order>", ub=Objective(bounded.bound), order=order)
        )
    elif relaxation.fixed:
        formulas.append(maths("σ = <order>", order=show.order_text(bounded.node.prefix, longest)))
    if relaxation.rest:
        runs = show.runs_text(relaxation.rest, show.at_most(longest, 7))
        formulas.append(join([terms.either("S*", "EDD"), runs], ":  "))
    return formulas


def _close(step: Step, terms: Terms, longest: int) -> StepText:
    tried = step.events.all(PrefixBounded)
    formulas = [terms.maths("UB = <ub>", ub=show.or_infinity(step.ub))]
    formulas.append(_bounds(tried, terms, show.at_most(longest, 6)))
    return StepText([say("why.close.branched"), nodes_left(step)], formulas)


def _story(step: Step, terms: Terms, longest: int) -> list[Message]:
    found, bound = step.events[JobsDominated], _relaxation(step).bound
    order = show.order_text(step.node.prefix, show.at_most(longest, 6))
    story = [
        say("story.node", order=order, t=found.t, bound=Objective(bound)),
        say(
            "story.dominated" if found.jobs else "story.undominated",
            f=Jobs(found.f),
            e=found.e,
            jobs=Jobs(show.listed(found.jobs, show.at_most(longest, 7))),
        ),
    ]
    for fate in ("solved", "open", "eliminated"):
        if children := [child for child in step.events.all(PrefixBounded) if child.fate == fate]:
            shown = _bounds(children, terms, show.at_most(longest, 3))
            story.append(
                say(f"story.{fate}_children", children=shown, ub=show.or_infinity(step.ub))
            )
    left = nodes_left(step)
    if step.record.pruned:
        left = together([say("story.pruned", n=len(step.record.pruned)), left])
    return [*story, left]


def _bounds(children: Sequence[PrefixBounded], terms: Terms, most: int) -> Rich:
    each = [
        terms.maths(
            "<node>\xa0<sign>\xa0<bound>",
            node=child.node.name,
            sign="=" if child.order else "≥",
            bound=Objective(child.bound),
        )
        for child in children
    ]
    return show.first_few(each, most, ";  ")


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
        return replace(shown, now=event.t, deadline=("e", event.e), ready=(event.f,), focus=focus)
    if step.decision:
        return shown.at_decision(_decision(step))
    ends = {piece.job: piece.end for piece in shown.pieces}
    latest = max(ends, key=lambda j: ends[j] + data.job(j).q)
    focus = (*(prefix[-1:] or shown.sequence[:1]), latest, *relaxation.interrupted[:2])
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
        "close": _close,
    },
    story=_story,
    facts=_facts,
    snapshot=_snapshot,
    decision=_decision,
    job_roles=("placed", "tried", "eliminated"),
    has_relaxed_row=False,
    with_graph=("choose",),
    line=_line,
)

"""The lesson on Baker and Su's method."""

from collections.abc import Sequence

from carlier.lesson import bookends
from carlier.lesson import notation as show
from carlier.lesson.telling import Lesson, Said, nodes_left
from carlier.messages import Jobs, Message, Rich, Terms, join, maths, say, together
from carlier.run.steps import Step, given
from carlier.solver.baker_su import Expansion, start
from carlier.solver.events import JobsDominated, PrefixBounded
from carlier.solver.iteration import Iteration


def _root(step: Step, terms: Terms, longest: int) -> Said:
    root = step.shows(PrefixBounded)
    sentences = [say("why.root", bound=root.bound), _verdict(step, root, longest)]
    return Said(sentences, _bounding(step, root, terms, longest))


def _choose(step: Step, terms: Terms, longest: int) -> Said:
    node, relaxation = step.node, given(step.relaxation)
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
    return Said(sentences, formulas)


def _dominance(step: Step, terms: Terms, longest: int) -> Said:
    found, data = step.shows(JobsDominated), step.walk.root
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
    return Said(sentences, formulas)


def _job(step: Step, terms: Terms, longest: int) -> Said:
    child = step.shows(PrefixBounded)
    job, begins, ends = given(step.relaxation).fixed[-1]
    sentences = [
        say("why.job", job=Jobs(job), S=begins, C=ends),
        _verdict(step, child, longest),
    ]
    closed = [node for node in step.record.pruned if step.walk.pruned_by[node].phase == step.phase]
    if closed:
        nodes = show.listed((node.name for node in closed), show.at_most(longest, 4))
        sentences.append(say("why.ub_pruned", nodes=nodes))
    return Said(sentences, _bounding(step, child, terms, longest))


def _verdict(step: Step, bounded: PrefixBounded, longest: int) -> Message:
    split = Jobs(show.listed(given(step.relaxation).interrupted, show.at_most(longest, 6)))
    return say(f"why.{bounded.fate}", bound=bounded.bound, jobs=split)


def _bounding(step: Step, bounded: PrefixBounded, terms: Terms, longest: int) -> list[Rich]:
    relaxation = given(step.relaxation)
    held = show.held_against(bounded.bound, bounded.ub, terms)
    if relaxation.fixed and relaxation.rest:
        larger = "LB = max{C_[max](σ), C*_[max,pmtn]} = max{<own>, <lb>} = <held>"
        formulas = [terms.maths(larger, own=relaxation.own, lb=relaxation.lb, held=held)]
    else:
        alone = "LB = C*_[max,pmtn] = <held>" if relaxation.rest else "LB = C_[max](σ) = <held>"
        formulas = [terms.maths(alone, held=held)]
    if bounded.order:
        order = show.order_text(bounded.order, longest)
        formulas.append(terms.maths("UB := <ub>,   π* := <order>", ub=bounded.bound, order=order))
    elif relaxation.fixed:
        formulas.append(maths("σ = <order>", order=show.order_text(bounded.node.prefix, longest)))
    if relaxation.rest:
        runs = show.runs_text(relaxation.rest, show.at_most(longest, 7))
        formulas.append(join([terms.either("S*", "EDD"), runs], ":  "))
    return formulas


def _close(step: Step, terms: Terms, longest: int) -> Said:
    tried = _expansion(step.work).tried
    formulas = [terms.maths("UB = <ub>", ub=show.or_infinity(step.ub))]
    formulas.append(_bounds(tried, terms, show.at_most(longest, 6)))
    return Said([say("why.close.branched"), nodes_left(step)], formulas)


def _story(step: Step, terms: Terms, longest: int) -> list[Message]:
    work = _expansion(step.work)
    found, bound = work.dominance, given(step.relaxation).bound
    order = show.order_text(step.node.prefix, show.at_most(longest, 6))
    story = [
        say("story.node", order=order, t=found.t, bound=bound),
        say(
            "story.dominated" if found.jobs else "story.undominated",
            f=Jobs(found.f),
            e=found.e,
            jobs=Jobs(show.listed(found.jobs, show.at_most(longest, 7))),
        ),
    ]
    for fate in ("solved", "open", "eliminated"):
        if children := [child for child in work.tried if child.fate == fate]:
            shown = _bounds(children, terms, show.at_most(longest, 3))
            story.append(say(f"story.{fate}_children", children=shown, ub=step.ub))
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
            bound=child.bound,
        )
        for child in children
    ]
    return show.first_few(each, most, ";  ")


def _facts(work: Iteration) -> dict[str, object]:
    expansion, selected = _expansion(work), work.selected
    children = {j: {"job": j, "bound": None, "fate": "dominated"} for j in expansion.dominance.jobs}
    for child in expansion.tried:
        children[child.node.job] = {"job": child.node.job, "bound": child.bound, "fate": child.fate}
    better = work.improvements
    return {
        "prefix": list(selected.node.prefix),
        "bound": selected.node.bound if selected.node.parent else start(selected.data).bound,
        "children": [children[j] for j in sorted(children)],
        "ub": better[-1].ub if better else selected.ub,
    }


def _expansion(work: Iteration) -> Expansion:
    assert isinstance(work, Expansion)
    return work


def _line(step: Step) -> str:
    """A job's step ends at the line of its fate."""
    return step.shows(PrefixBounded).fate if step.kind == "job" and not step.decision else step.kind


LESSON = Lesson(
    tellers={
        **bookends.TELLERS,
        "root": _root,
        "choose": _choose,
        "dominance": _dominance,
        "job": _job,
        "close": _close,
    },
    story=_story,
    facts=_facts,
    with_graph=("choose",),
    line=_line,
)

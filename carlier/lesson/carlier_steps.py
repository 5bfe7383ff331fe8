"""S, UB, the critical path, c and K: the steps that both forms of Carlier's algorithm share."""

from carlier.lesson import notation as show
from carlier.lesson.lesson import Explainer, StepText
from carlier.messages import Jobs, Message, Objective, Rich, Tail, Terms, join, maths, say, together
from carlier.run.steps import Step, given
from carlier.solver.events import (
    ChildBounded,
    ChildFormed,
    NodeSelected,
    PathFound,
    Scheduled,
    UpperBoundChecked,
)
from carlier.solver.iteration import Iteration


def _schrage(step: Step, terms: Terms, longest: int) -> StepText:
    schedule = step.events.schedule
    last = schedule.order[step.events[PathFound].b - 1]
    formulas = [
        maths("π^[S] = <order>", order=show.order_text(schedule.order, longest)),
        terms.maths(
            "@C_[max](π^[S]) = C_[<j>] @+ @q_[<j>] = <C> @+ <q> = <cmax>",
            j=Jobs(last),
            C=schedule.completions[last - 1],
            q=Tail(schedule.data.job(last).q),
            cmax=Objective(schedule.cmax),
        ),
        maths("C = <C>", C=f"({show.listed(schedule.completions, longest)})"),
    ]
    return StepText([say("why.schrage", job=Jobs(last), cmax=Objective(schedule.cmax))], formulas)


def _ub(step: Step, terms: Terms, longest: int) -> StepText:
    checked, record = step.events[UpperBoundChecked], step.record
    sentences = [
        say("why.ub_better" if checked.improved else "why.ub_same", ub=Objective(checked.ub))
    ]
    if checked.true_cmax != record.cmax:
        sentences.append(say("why.ub_shorter", true=Objective(checked.true_cmax)))
    if record.pruned:
        nodes = show.listed((node.name for node in record.pruned), show.at_most(longest, 5))
        sentences.append(say("why.ub_pruned", nodes=nodes))
    update = terms.maths(
        "UB := min{<old_ub>, <cmax>} = <ub>",
        old_ub=show.or_infinity(record.ub_before),
        cmax=Objective(given(record.cmax)),
        ub=Objective(checked.ub),
    )
    best = maths("π* = <order>", order=show.order_text(given(step.best).order, longest))
    return StepText(sentences, [update, best])


def _path(step: Step, terms: Terms, longest: int) -> StepText:
    schedule, path = step.events.schedule, step.events[PathFound]
    jobs = schedule.order[path.a - 1 : path.b]
    first, last, data = jobs[0], jobs[-1], schedule.data
    formulas = [
        maths("(a, b) = (<a>, <b>),   I = <I>", a=path.a, b=path.b, I=show.set_text(jobs, longest)),
        terms.maths(
            "@C_[max] = r_[<first>] + p(I) @+ @q_[<last>] = <r> + <p> @+ <q> = <cmax>",
            first=Jobs(first),
            last=Jobs(last),
            r=data.job(first).r,
            p=data.block(jobs).p,
            q=Tail(data.job(last).q),
            cmax=Objective(schedule.cmax),
        ),
    ]
    return StepText(
        [say("why.path", a=path.a, b=path.b, first=Jobs(first), last=Jobs(last))], formulas
    )


def interference(step: Step, terms: Terms, longest: int) -> StepText:
    found = step.events.found
    if found is None:
        proof = terms.maths(
            "@C_[max](π^[S]) = h(I) = <cmax>", cmax=Objective(step.events.schedule.cmax)
        )
        return StepText([say("why.no_c")], [proof])
    c, b = Jobs(found.c), Jobs(found.K[-1])
    formula = terms.maths(
        "@q_[<c>] = <qc> <less_urgent> <qb> = @q_[<b>]  ⇒  c = <c>,  K = <K>",
        c=c,
        b=b,
        qc=Tail(step.events.data.job(found.c).q),
        qb=Tail(found.q),
        less_urgent=terms.either("<", ">"),
        K=show.set_text(found.K, longest),
    )
    return StepText([say("why.interference", c=c, b=b)], [formula])


EXPLAINERS: dict[str, Explainer] = {
    "schrage": _schrage,
    "ub": _ub,
    "path": _path,
    "interference": interference,
}


def headline(step: Step, terms: Terms, longest: int) -> Rich:
    """The iteration's main numbers, in a line."""
    record, found = step.record, step.events.found
    facts = (
        []
        if record.cmax is None
        else [terms.maths("@C_[max] = <cmax>", cmax=Objective(record.cmax))]
    )
    if found:
        K = show.set_text(found.K, show.at_most(longest, 8))
        facts.append(maths("c = <c>,   K = <K>", c=Jobs(found.c), K=K))
    if record.lb is not None:
        facts.append(terms.maths("LB = <lb>", lb=Objective(record.lb)))
    return join([*facts, terms.maths("UB = <ub>", ub=show.or_infinity(step.ub))], ",   ")


def child_line(child: ChildFormed | ChildBounded, symbol: str, step: Step, terms: Terms) -> Rich:
    """`symbol` is what the method calls a child's bound."""
    return terms.maths(
        f"<node>:  <change>,  {symbol} = <bound> <sign> UB",
        node=child.node.name,
        change=show.assignment(child.change, terms),
        bound=Objective(child.node.bound),
        sign=show.against(child.node.bound, step.ub),
    )


def child_story(child: ChildFormed | ChildBounded, terms: Terms) -> Message:
    return say(
        f"story.child_{child.node.side.lower()}",
        node=child.node.name,
        change=show.assignment(child.change, terms),
        bound=Objective(child.node.bound),
        fate=say("story.a_priori" if child.a_priori else "story.survives"),
    )


def story(step: Step, longest: int) -> list[Message]:
    """Its first two items."""
    return [_first_order(step, longest), _path_story(step, longest)]


def _first_order(step: Step, longest: int) -> Message:
    iteration = step.events
    schedule, checked = iteration.schedule, iteration[UpperBoundChecked]
    told = say(
        "story.better" if checked.improved else "story.no_better",
        order=show.order_text(
            schedule.order, show.at_most(longest, 9 if schedule.data.n <= 9 else 5)
        ),
        cmax=Objective(schedule.cmax),
        ub=Objective(checked.ub),
    )
    if checked.true_cmax != schedule.cmax:
        told = together([told, say("story.shorter", true=Objective(checked.true_cmax))])
    if step.record.pruned:
        told = together([told, say("story.pruned", n=len(step.record.pruned))])
    return told


def _path_story(step: Step, longest: int) -> Message:
    path, found = step.events[PathFound], step.events.found
    if found is None:
        return say("story.no_c", a=path.a, b=path.b)
    return say(
        "story.interference",
        a=path.a,
        b=path.b,
        c=Jobs(found.c),
        K=show.set_text(found.K, show.at_most(longest, 6)),
    )


def facts(iteration: Iteration) -> dict[str, object]:
    return {
        "node": iteration.node.name,
        "order": list(iteration.schedule.order) if iteration.get(Scheduled) else [],
        "cmax": iteration.get(Scheduled) and iteration.schedule.cmax,
        "ub": iteration[UpperBoundChecked].ub
        if iteration.get(UpperBoundChecked)
        else iteration[NodeSelected].ub,
        "a": iteration.get(PathFound) and iteration[PathFound].a,
        "b": iteration.get(PathFound) and iteration[PathFound].b,
        "c": iteration.found and iteration.found.c,
        "K": list(iteration.found.K) if iteration.found else [],
    }

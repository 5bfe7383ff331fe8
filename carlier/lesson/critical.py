"""S, UB, the critical path, c and K: the steps that both forms of Carlier's algorithm share."""

from carlier.lesson import notation as show
from carlier.lesson.telling import Said, Teller
from carlier.messages import Jobs, Message, Rich, Terms, join, maths, say, together
from carlier.run.steps import Step, given
from carlier.solver.events import ChildBounded, ChildFormed
from carlier.solver.iteration import Iteration


def _schrage(step: Step, terms: Terms, longest: int) -> Said:
    schedule = given(step.work.scheduled).schedule
    last = schedule.order[given(step.work.path).b - 1]
    formulas = [
        maths("π^[S] = <order>", order=show.order_text(schedule.order, longest)),
        terms.maths(
            "C_[max](π^[S]) = C_[<j>] + q_[<j>] = <C> + <q> = <cmax>",
            j=Jobs(last),
            C=schedule.completions[last - 1],
            q=schedule.data.job(last).q,
            cmax=schedule.cmax,
        ),
        maths("C = <C>", C=f"({show.listed(schedule.completions, longest)})"),
    ]
    return Said([say("why.schrage", job=Jobs(last), cmax=schedule.cmax)], formulas)


def _ub(step: Step, terms: Terms, longest: int) -> Said:
    checked, record = given(step.work.checked), step.record
    sentences = [say("why.ub_better" if checked.improved else "why.ub_same", ub=checked.ub)]
    if checked.true_cmax != record.cmax:
        sentences.append(say("why.ub_shorter", true=checked.true_cmax))
    if record.pruned:
        nodes = show.listed((node.name for node in record.pruned), show.at_most(longest, 5))
        sentences.append(say("why.ub_pruned", nodes=nodes))
    update = terms.maths(
        "UB := min{<old_ub>, <cmax>} = <ub>",
        old_ub=show.or_infinity(record.ub_before),
        cmax=record.cmax,
        ub=checked.ub,
    )
    best = maths("π* = <order>", order=show.order_text(given(step.best).order, longest))
    return Said(sentences, [update, best])


def _path(step: Step, terms: Terms, longest: int) -> Said:
    schedule, path = given(step.work.scheduled).schedule, given(step.work.path)
    jobs = schedule.order[path.a - 1 : path.b]
    first, last, data = jobs[0], jobs[-1], schedule.data
    formulas = [
        maths("(a, b) = (<a>, <b>),   I = <I>", a=path.a, b=path.b, I=show.set_text(jobs, longest)),
        terms.maths(
            "C_[max] = r_[<first>] + p(I) + q_[<last>] = <r> + <p> + <q> = <cmax>",
            first=Jobs(first),
            last=Jobs(last),
            r=data.job(first).r,
            p=data.block(jobs).p,
            q=data.job(last).q,
            cmax=schedule.cmax,
        ),
    ]
    return Said([say("why.path", a=path.a, b=path.b, first=Jobs(first), last=Jobs(last))], formulas)


def interference(step: Step, terms: Terms, longest: int) -> Said:
    found = step.work.found
    if found is None:
        proof = terms.maths("C_[max](π^[S]) = h(I) = <cmax>", cmax=step.record.cmax)
        return Said([say("why.no_c")], [proof])
    c, b = Jobs(found.c), Jobs(found.K[-1])
    formula = terms.maths(
        "q_[<c>] = <qc> <less_urgent> <qb> = q_[<b>]  ⇒  c = <c>,  K = <K>",
        c=c,
        b=b,
        qc=step.work.data.job(found.c).q,
        qb=found.q,
        less_urgent=terms.either("<", ">"),
        K=show.set_text(found.K, longest),
    )
    return Said([say("why.interference", c=c, b=b)], [formula])


TELLERS: dict[str, Teller] = {
    "schrage": _schrage,
    "ub": _ub,
    "path": _path,
    "interference": interference,
}


def headline(step: Step, terms: Terms, longest: int) -> Rich:
    """The iteration's main numbers, in a line."""
    record, found = step.record, step.work.found
    facts = [] if record.cmax is None else [terms.maths("C_[max] = <cmax>", cmax=record.cmax)]
    if found:
        K = show.set_text(found.K, show.at_most(longest, 8))
        facts.append(maths("c = <c>,   K = <K>", c=Jobs(found.c), K=K))
    if record.lb is not None:
        facts.append(terms.maths("LB = <lb>", lb=record.lb))
    return join([*facts, terms.maths("UB = <ub>", ub=step.ub)], ",   ")


def child_line(child: ChildFormed | ChildBounded, symbol: str, step: Step, terms: Terms) -> Rich:
    """`symbol` is what the method calls a child's bound."""
    return terms.maths(
        f"<node>:  <change>,  {symbol} = <bound> <sign> UB",
        node=child.node.name,
        change=show.assignment(child.change, terms),
        bound=child.node.bound,
        sign=show.against(child.node.bound, step.ub),
    )


def child_story(child: ChildFormed | ChildBounded, terms: Terms) -> Message:
    return say(
        f"story.child_{child.node.side.lower()}",
        node=child.node.name,
        change=show.assignment(child.change, terms),
        bound=child.node.bound,
        fate=say("story.a_priori" if child.a_priori else "story.survives"),
    )


def story(step: Step, longest: int) -> list[Message]:
    """Its first two items."""
    return [_first_order(step, longest), _path_story(step, longest)]


def _first_order(step: Step, longest: int) -> Message:
    work = step.work
    schedule, checked = given(work.scheduled).schedule, given(work.checked)
    told = say(
        "story.better" if checked.improved else "story.no_better",
        order=show.order_text(
            schedule.order, show.at_most(longest, 9 if schedule.data.n <= 9 else 5)
        ),
        cmax=schedule.cmax,
        ub=checked.ub,
    )
    if checked.true_cmax != schedule.cmax:
        told = together([told, say("story.shorter", true=checked.true_cmax)])
    if step.record.pruned:
        told = together([told, say("story.pruned", n=len(step.record.pruned))])
    return told


def _path_story(step: Step, longest: int) -> Message:
    path, found = given(step.work.path), step.work.found
    if found is None:
        return say("story.no_c", a=path.a, b=path.b)
    return say(
        "story.interference",
        a=path.a,
        b=path.b,
        c=Jobs(found.c),
        K=show.set_text(found.K, show.at_most(longest, 6)),
    )


def facts(work: Iteration) -> dict[str, object]:
    return {
        "node": work.selected.node.name,
        "order": list(work.scheduled.schedule.order) if work.scheduled else [],
        "cmax": work.scheduled and work.scheduled.schedule.cmax,
        "ub": work.checked.ub if work.checked else work.selected.ub,
        "a": work.path and work.path.a,
        "b": work.path and work.path.b,
        "c": work.found and work.found.c,
        "K": list(work.found.K) if work.found else [],
    }

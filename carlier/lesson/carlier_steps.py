"""S, UB, the critical path, c and K: the steps that both forms of Carlier's algorithm share."""

from carlier.lesson import intro_and_result
from carlier.lesson import notation as show
from carlier.lesson.lesson import StepText, closed_by_ub
from carlier.messages import Jobs, Message, Objective, Rich, Tail, Terms, literal, maths, say
from carlier.run.steps import Step, given
from carlier.solver import events
from carlier.solver.iteration import Iteration


def _schrage(step: Step, terms: Terms, longest: int) -> StepText:
    schedule = step.events.schedule
    last = schedule.order[step.events[events.PathFound].b - 1]
    cmax, ends = Objective(schedule.cmax), schedule.completions
    added = {"j": Jobs(last), "C": ends[last - 1], "q": Tail(schedule.data.job(last).q)}
    formula = "@C_[max](π^[S]) = C_[<j>] @+ @q_[<j>] = <C> @+ <q> = <cmax>"
    formulas = [
        maths("π^[S] = <order>", order=show.order_text(schedule.order, longest)),
        terms.maths(formula, **added, cmax=cmax),
        maths("C = <C>", C=f"({show.listed(ends, longest)})"),
    ]
    why = say("why.schrage", job=Jobs(last), cmax=cmax)
    gist = say("gist.schrage", order=show.order_text(schedule.order, 7))
    return StepText(terms.maths("@C_[max] = <cmax>", cmax=cmax), [why], formulas, gist)


def _ub(step: Step, terms: Terms, longest: int) -> StepText:
    checked, record = step.events[events.UpperBoundChecked], step.record
    cmax, ub = Objective(step.events.schedule.cmax), Objective(checked.ub)
    outcome = "ub_better" if checked.improved else "ub_same"
    sentences = [say(f"why.{outcome}", cmax=cmax, ub=ub), *closed_by_ub(record.pruned, longest)]
    if checked.true_cmax != record.cmax:
        sentences.append(say("why.ub_shorter", true=Objective(checked.true_cmax)))
    old_ub = show.or_infinity(record.ub_before)
    formulas = [
        terms.maths("UB := min{<old_ub>, <cmax>} = <ub>", old_ub=old_ub, cmax=cmax, ub=ub),
        maths("π* = <order>", order=show.order_text(given(step.best).order, longest)),
    ]
    gist = say("gist.ub_pruned" if record.pruned else f"gist.{outcome}", n=len(record.pruned))
    return StepText(terms.maths("UB = <ub>", ub=ub), sentences, formulas, gist)


def _path(step: Step, terms: Terms, longest: int) -> StepText:
    schedule, path = step.events.schedule, step.events[events.PathFound]
    jobs = schedule.order[path.a - 1 : path.b]
    first, last, data = jobs[0], jobs[-1], schedule.data
    named = {"first": Jobs(first), "last": Jobs(last), "cmax": Objective(schedule.cmax)}
    added = {"r": data.job(first).r, "p": data.block(jobs).p, "q": Tail(data.job(last).q)}
    formula = "@C_[max] = r_[<first>] + p(I) @+ @q_[<last>] = <r> + <p> @+ <q> = <cmax>"
    formulas = [
        maths("(a, b) = (<a>, <b>),   I = <I>", a=path.a, b=path.b, I=show.set_text(jobs, longest)),
        terms.maths(formula, **named, **added),
    ]
    why = say("why.path" if len(jobs) > 1 else "why.path_one", **named)
    result = say("result.path", jobs=Jobs(show.listed(jobs, 5)), n=len(jobs))
    return StepText(result, [why], formulas, say("gist.path"))


def interference(step: Step, terms: Terms, longest: int) -> StepText:
    found = step.events.found
    if found is None:
        cmax = Objective(step.events.schedule.cmax)
        proof = terms.maths("@C_[max](π^[S]) = h(I) = <cmax>", cmax=cmax)
        return StepText(say("result.no_c"), [say("why.no_c")], [proof], say("gist.no_c"))
    c, b = Jobs(found.c), Jobs(found.K[-1])
    tails = {"qc": Tail(step.events.data.job(found.c).q), "qb": Tail(found.q)}
    shorter = f"@q_[<c>] = <qc> {terms.either('<', '>')} <qb> = @q_[<b>]  ⇒  c = <c>,  K = <K>"
    formula = terms.maths(shorter, c=c, b=b, **tails, K=show.set_text(found.K, longest))
    K = show.set_text(found.K, show.at_most(longest, 5))
    return StepText(
        maths("c = <c>, K = <K>", c=c, K=show.set_text(found.K, 3 if len(found.K) > 4 else 4)),
        [say("why.interference", c=c, b=b, K=K, n=len(found.K))],
        [formula],
        say("gist.interference", c=c),
    )


EXPLAINERS = {**intro_and_result.EXPLAINERS, "schrage": _schrage, "ub": _ub, "path": _path}


def root_text(step: Step) -> StepText:
    key = "why.choose_root_mirror" if step.run.options.mirror else "why.choose_root"
    return StepText(say("tree.root"), [say(key)], [maths("UB = ∞")])


def node_text(
    step: Step, terms: Terms, why: list[Message], formulas: list[Rich | Message]
) -> StepText:
    gist = say("gist.choose", change=show.assignment(step.node.changes[0], terms))
    return StepText(literal(step.node.name), why, formulas, gist)


def child_text(step: Step, terms: Terms, verdict: list[Message], bound: Rich) -> StepText:
    """A child's change, and then what the method says of its bound."""
    child = step.shows(events.Branching)
    change, found = child.change, given(step.node_events.found)
    why = say(f"why.{step.kind}", c=Jobs(found.c), new=show.old_and_new(change, terms)[1])
    return StepText(
        say(f"result.{child.fate}", bound=Objective(child.node.bound)),
        [why, *verdict],
        [show.branching_formula(change, found, terms), bound],
        say(f"gist.{child.fate}", ub=show.or_infinity(step.ub)),
    )


def facts(iteration: Iteration) -> dict[str, object]:
    """Edge finding can close a node before S has run."""
    scheduled, path = iteration.get(events.Scheduled), iteration.get(events.PathFound)
    return {
        "node": iteration.node.name,
        "order": list(scheduled.schedule.order) if scheduled else [],
        "cmax": scheduled and scheduled.schedule.cmax,
        "ub": (iteration.get(events.UpperBoundChecked) or iteration[events.NodeSelected]).ub,
        "a": path and path.a,
        "b": path and path.b,
        "c": iteration.found and iteration.found.c,
        "K": list(iteration.found.K) if iteration.found else [],
    }

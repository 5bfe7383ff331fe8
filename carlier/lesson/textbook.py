"""The lesson on the textbook's algorithm."""

from carlier.lesson import carlier_steps
from carlier.lesson import notation as show
from carlier.lesson.carlier_snapshot import carlier_lesson
from carlier.lesson.lesson import StepText, what_is_left
from carlier.messages import Jobs, Message, Objective, Terms, join, maths, say
from carlier.model import Data
from carlier.run.steps import Step, given
from carlier.solver.events import ChildFormed, EdgesFound, Relaxed, TestsRun
from carlier.solver.iteration import Iteration
from carlier.solver.nodes import Node


def _choose(step: Step, terms: Terms, longest: int) -> StepText:
    node = step.node
    if not node.parent:
        return carlier_steps.root_text(step)
    own = dict.fromkeys(show.assignment(change, terms) for change in node.changes)
    changes = show.first_few(list(own), show.at_most(longest, 4), ",  ")
    rule = show.precedence(node.changes[0], longest=show.at_most(longest, 8))
    data = say("why.choose_data" if len(node.changes) == 1 else "why.choose_data_more")
    changed = maths("<rule>:   <changes>", rule=rule, changes=changes)
    bound = maths("LB(K,c) = <held>", held=show.held_against(node.bound, step.ub, terms))
    return carlier_steps.node_text(step, terms, [_why_taken(step), data], [changed, bound])


def _why_taken(step: Step) -> Message:
    """The strategy's reason; or that the student picked, and what the strategy would have done."""
    k, options = step.iteration, step.run.options
    first = step.run.records[k - 1].open.first[0]
    if k not in dict(options.picks):
        return why_chosen(first, k, options.strategy, rivals=step.open.count)
    if first is step.node:
        return say("why.picked_same", node=first.name)
    return say(f"why.picked.{options.strategy}", node=step.node.name, other=first.name)


def why_chosen(node: Node, iteration: int, strategy: str, rivals: int) -> Message:
    """Why an iteration takes this node, when so many others are open too."""
    if not rivals:
        return say("why.choose.only", node=node.name)
    if strategy == "depth-first" and node.born < iteration - 1:
        return say("why.choose.backtrack", node=node.name, last=iteration - 1)
    return say(f"why.choose.{strategy}", node=node.name)


def _edges(step: Step, terms: Terms, longest: int) -> StepText:
    found = step.events[EdgesFound]
    T = Objective(found.target)
    sentences = [
        say("why.edges", T=T),
        say("why.edges_found" if found.edges else "why.edges_none", n=len(found.edges)),
    ]
    formulas = [show.edge_formula(edge, found.target, longest, terms) for edge in found.edges]
    if over := found.overload:
        sentences.append(say("why.overload", I=show.set_text(over.jobs, show.at_most(longest, 8))))
        h, too_long = Objective(over.r + over.p + over.q), "h(I) = <r> + <p> @+ <q> = <h> > T = <T>"
        formulas.insert(0, terms.maths(too_long, **show.r_p_q(over), h=h, T=T))
        return StepText(say("result.overload"), sentences, formulas)
    result = say("result.changes" if found.edges else "result.no_change", n=len(found.edges))
    return StepText(result, sentences, formulas or [terms.maths("T = UB − 1 = <T>", T=T)])


def _interference(step: Step, terms: Terms, longest: int) -> StepText:
    text, found = carlier_steps.interference(step, terms, longest), step.events.found
    if not found:
        return text
    cmax, p = given(step.record.cmax), step.events.data.job(found.c).p
    formula = "h(K) > @C_[max] − p_[c] = <cmax> − <p> = <bound>  (6.70)"
    theorem = terms.maths(formula, cmax=Objective(cmax), p=p, bound=Objective(cmax - p))
    return text._replace(formulas=[*text.formulas, show.h_formula(found, terms), theorem])


def _relax(step: Step, terms: Terms, longest: int) -> StepText:
    lb, ub = given(step.record.lb), given(step.ub)
    values = {"lb": Objective(lb), "ub": Objective(ub)}
    result = say("result.bound", **values) if lb >= ub else terms.maths("LB = <lb>", **values)
    verdict = say("why.relax_closes" if lb >= ub else "why.relax_open", **values)
    held = terms.maths("LB = @C*_[max,pmtn] = <held>", held=show.held_against(lb, ub, terms))
    sentences = [say("why.relax", **values), verdict]
    return StepText(result, sentences, [held], say("gist.relax", **values))


def _child(step: Step, terms: Terms, longest: int) -> StepText:
    child, found, ub = step.shows(ChildFormed), given(step.events.found), given(step.ub)
    key = "why.a_priori" if child.a_priori else "why.survives"
    verdict = [say(key, node=child.node.name, bound=Objective(child.node.bound), ub=Objective(ub))]
    if step.iteration == 1 and child.node.side == "A":
        verdict.append(say("why.h"))
    lb, h, hc = map(Objective, (given(step.record.lb), found.h, child.h_with_c))
    formula = "LB(K,c) = max{LB, h(K), h(K ∪ {c})} = max{<lb>, <h>, <hc>} = <held>"
    held = show.held_against(child.node.bound, ub, terms)
    bound = terms.maths(formula, lb=lb, h=h, hc=hc, held=held)
    return carlier_steps.child_text(step, terms, verdict, bound)


def _tests(step: Step, terms: Terms, longest: int) -> StepText:
    iteration, ub = step.events, given(step.ub)
    tests, found = iteration[TestsRun], given(iteration.found)
    long_jobs = [trial.job for trial in tests.trials]
    few = show.set_text(long_jobs, show.at_most(longest, 5))
    sentences = [say("why.tests" if long_jobs else "why.tests_empty", L=few, ub=Objective(ub))]
    for field, key in (("r", "why.tests_after"), ("q", "why.tests_before")):
        if jobs := [change.job for change in tests.changes if change.field == field]:
            listed = show.jobs_text(jobs, show.at_most(longest, 5))
            sentences.append(say(key, jobs=listed, n=len(jobs)))
    if tests.raised:
        sentences.append(say("why.tests_inherit"))
    elif tests.trials:
        sentences.append(say("why.tests_known" if tests.changes else "why.tests_none"))

    fired, failed = [], []
    moved = {change.job for change in tests.raised}
    for trial in sorted(tests.trials, key=lambda trial: trial.job not in moved):
        lines = show.trial_formulas(trial, iteration.data, found, ub, terms)
        sides = list(zip((trial.after, trial.before), lines))
        label = maths("i = <i>:", i=Jobs(trial.job))
        fired += [join([label, line], "  ") for holds, line in sides if holds]
        if rest := [line for holds, line in sides if not holds]:
            failed.append(join([label, join(rest, ";   ")], "  "))
    formula = "L = {i ∉ K : p_[i] > UB − h(K) = <ub> − <h>} = <L>  (6.73)"
    every_one = show.set_text(long_jobs, longest)
    L = terms.maths(formula, ub=Objective(ub), h=Objective(found.h), L=every_one)
    raised = tests.raised
    result = say("result.changes" if raised else "result.no_change", n=len(raised))
    only = show.assignment(raised[0], terms) if len(raised) == 1 else None
    gist = say("gist.tests" if raised else "gist.no_tests")
    return StepText(only or result, sentences, [L, *fired, *failed], gist)


def _facts(root: Data, iteration: Iteration) -> dict[str, object]:
    facts = carlier_steps.facts(iteration)
    facts["lb"] = iteration.get(Relaxed) and iteration[Relaxed].lb
    facts["children"] = [
        {"node": child.node.name, "bound": child.node.bound, "a_priori": child.a_priori}
        for child in iteration.all(ChildFormed)
    ]
    if found := iteration.get(EdgesFound):
        changes = (edge.change for edge in found.edges)
        facts["edges"] = [{"job": c.job, c.field: c.new, "set": list(c.others)} for c in changes]
        facts["overload"] = found.overload and list(found.overload.jobs)
    return facts


LESSON = carlier_lesson(
    explainers={
        **carlier_steps.EXPLAINERS,
        "choose": _choose,
        "edges": _edges,
        "interference": _interference,
        "relax": _relax,
        "child_a": _child,
        "child_b": _child,
        "tests": _tests,
        "close": what_is_left,
    },
    facts=_facts,
    slide_figures={
        "choose": "tree",
        "child_a": "tree",
        "child_b": "tree",
        "tests": "graph",
        "close": "tree",
    },
)

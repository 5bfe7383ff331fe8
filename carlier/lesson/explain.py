"""What happened at a step and why, in words and in formulas."""

from collections.abc import Callable
from dataclasses import dataclass

from carlier.lesson import notation as show
from carlier.lesson.decisions import explain_decision
from carlier.lesson.story import story_of
from carlier.messages import Jobs, Message, Rich, Words, join, maths, say, unkeyed
from carlier.run.steps import Step, given

# What a phase has to say: its sentences, and its formulas.
Said = tuple[list[Message], list[Rich]]


@dataclass(frozen=True)
class Explanation:
    title: Rich
    text: Rich
    formulas: tuple[Rich, ...]  # the most important first
    story: tuple[Rich, ...]  # at the end of an iteration: all of it, in brief


def explain(
    step: Step, words: Words, longest: int = show.LONGEST, *, keyed: bool = False
) -> Explanation:
    """`longest` is how many jobs a list may have before its middle is left out.

    With `keyed`, each job's number says that it is one, so that it can be pointed at.
    """
    tell = explain_decision if step.decision else _PHASES[step.phase]
    sentences, formulas = tell(step, longest)
    story = story_of(step) if step.phase == "close" else []

    def finished(text: Rich) -> Rich:
        return text if keyed else unkeyed(text)

    return Explanation(
        title=title_of(step, words),
        text=finished(join(map(words, sentences), " ")),
        formulas=tuple(map(finished, formulas)),
        story=tuple(finished(words(item)) for item in story),
    )


def title_of(step: Step, words: Words) -> Rich:
    idea = words(f"title.{step.phase}")
    if step.decision:
        idea = words("title.decision", idea=idea, k=step.decision, count=step.decisions)
    if not step.working:
        return idea
    node = show.node_name(step.record.node, words)
    return words("title.iteration", k=step.iteration, node=node, idea=idea)


def _start(step: Step, longest: int) -> Said:
    instance = step.walk.instance
    sentences = [say("why.start")]
    formulas = [
        maths("C_[max] = max_[j] (C_[j] + q_[j])  →  min"),
        maths("n = <n>,   UB = ∞", n=instance.n),
    ]
    if instance.max_due is not None:
        sentences.append(say("why.due_dates"))
        formulas.append(maths("q_[j] = <d> − d_[j],   L_[max] = C_[max] − <d>", d=instance.max_due))
    return sentences, formulas


def _mirror(step: Step, longest: int) -> Said:
    return [say("why.mirror")], [maths("r_[j] ↔ q_[j]")]


def _choose(step: Step, longest: int) -> Said:
    node = step.record.node
    if not node.parent:
        key = "why.choose_root_mirror" if step.walk.options.mirror else "why.choose_root"
        return [say(key)], [maths("UB = ∞,   π* = ()")]
    strategy = step.walk.options.strategy if step.open.count else "only"
    own = dict.fromkeys(map(show.assignment, node.changes))
    changes = show.first_few(list(own), show.at_most(longest, 4), ",  ")
    rule = show.precedence(node.changes[0], longest=show.at_most(longest, 8))
    return (
        [say(f"why.choose.{strategy}", node=node.name), say("why.choose_data")],
        [
            maths("<rule>:   <changes>", rule=rule, changes=changes),
            maths("LB(K,c) = <bound> < UB = <ub>", bound=node.bound, ub=step.ub),
        ],
    )


def _edges(step: Step, longest: int) -> Said:
    found = given(step.work.tightened)
    sentences = [say("why.edges", T=found.target)]
    sentences.append(
        say("why.edges_found" if found.edges else "why.edges_none", n=len(found.edges))
    )
    formulas = [show.edge_formula(edge, found.target, longest) for edge in found.edges]
    if over := found.overload:
        sentences.append(say("why.overload", I=show.set_text(over.jobs, show.at_most(longest, 8))))
        terms = {"r": over.r, "p": over.p, "q": over.q, "h": over.r + over.p + over.q}
        formulas.insert(0, maths("h(I) = <r> + <p> + <q> = <h> > T = <T>", T=found.target, **terms))
    return sentences, formulas or [maths("T = UB − 1 = <T>", T=found.target)]


def _schrage(step: Step, longest: int) -> Said:
    schedule = given(step.work.scheduled).schedule
    last = schedule.order[given(step.work.path).b - 1]
    return [say("why.schrage", job=Jobs(last), cmax=schedule.cmax)], [
        maths("π^[S] = <order>", order=show.order_text(schedule.order, longest)),
        maths(
            "C_[max](π^[S]) = C_[<j>] + q_[<j>] = <C> + <q> = <cmax>",
            j=Jobs(last),
            C=schedule.completions[last - 1],
            q=schedule.data.job(last).q,
            cmax=schedule.cmax,
        ),
        maths("C = <C>", C=f"({show.listed(schedule.completions, longest)})"),
    ]


def _ub(step: Step, longest: int) -> Said:
    checked, record = given(step.work.checked), step.record
    sentences = [say("why.ub_better" if checked.improved else "why.ub_same", ub=checked.ub)]
    if checked.true_cmax != record.cmax:
        sentences.append(say("why.ub_shorter", true=checked.true_cmax))
    if record.pruned:
        nodes = show.listed((node.name for node in record.pruned), show.at_most(longest, 5))
        sentences.append(say("why.ub_pruned", nodes=nodes))
    old = show.bound_text(record.ub_before)
    return sentences, [
        maths("UB := min{<old>, <cmax>} = <ub>", old=old, cmax=record.cmax, ub=checked.ub),
        maths("π* = <order>", order=show.order_text(given(step.best).order, longest)),
    ]


def _path(step: Step, longest: int) -> Said:
    schedule, path = given(step.work.scheduled).schedule, given(step.work.path)
    jobs = schedule.order[path.a - 1 : path.b]
    first, last, data = jobs[0], jobs[-1], schedule.data
    return [say("why.path", a=path.a, b=path.b, first=Jobs(first), last=Jobs(last))], [
        maths("(a, b) = (<a>, <b>),   I = <I>", a=path.a, b=path.b, I=show.set_text(jobs, longest)),
        maths(
            "C_[max] = r_[<first>] + p(I) + q_[<last>] = <r> + <p> + <q> = <cmax>",
            first=Jobs(first),
            last=Jobs(last),
            r=data.job(first).r,
            p=data.block(jobs).p,
            q=data.job(last).q,
            cmax=schedule.cmax,
        ),
    ]


def _interference(step: Step, longest: int) -> Said:
    found, cmax = step.work.found, given(step.record.cmax)
    if found is None:
        return [say("why.no_c")], [maths("C_[max](π^[S]) = h(I) = <cmax>", cmax=cmax)]
    c = step.work.data.job(found.c)
    tails = {"c": Jobs(found.c), "b": Jobs(found.K[-1]), "qc": c.q, "qb": found.q}
    return [say("why.interference", **tails)], [
        maths(
            "q_[<c>] = <qc> < <qb> = q_[<b>]  ⇒  c = <c>,  K = <K>",
            K=show.set_text(found.K, longest),
            **tails,
        ),
        show.h_formula(found),
        maths(
            "h(K) > C_[max] − p_[c] = <cmax> − <p> = <d>  (6.70)", cmax=cmax, p=c.p, d=cmax - c.p
        ),
    ]


def _relax(step: Step, longest: int) -> Said:
    lb, ub = given(step.record.lb), given(step.ub)
    return [say("why.relax", lb=lb), say("why.relax_closes" if lb >= ub else "why.relax_open")], [
        maths("LB = C*_[max,pmtn] = <lb> <s> UB = <ub>", lb=lb, s=show.against(lb, ub), ub=ub)
    ]


def _child(step: Step, longest: int) -> Said:
    child, found = step.child, given(step.work.found)
    fate = "why.a_priori" if child.a_priori else "why.survives"
    sentences = [
        say(f"why.{step.phase}", node=child.node.name, c=Jobs(found.c)),
        say(fate, bound=child.node.bound),
    ]
    if step.phase == "child_b":
        sentences.append(say("why.third"))
    return sentences, [
        show.change_formula(child.change, found, "6.71" if step.phase == "child_a" else "6.72"),
        show.child_bound_formula(child, found, given(step.record.lb), given(step.ub)),
    ]


def _tests(step: Step, longest: int) -> Said:
    work, ub = step.work, given(step.ub)
    tests, found = given(work.tests), given(work.found)
    L = show.set_text((trial.job for trial in tests.trials), longest)
    sentences = [say("why.tests" if tests.trials else "why.tests_empty")]
    for field, key in (("r", "why.tests_after"), ("q", "why.tests_before")):
        if jobs := [change.job for change in tests.changes if change.field == field]:
            sentences.append(say(key, jobs=Jobs(show.listed(jobs, show.at_most(longest, 6)))))
    if tests.trials:
        effect = "inherit" if tests.raised else "known" if tests.changes else "none"
        sentences.append(say(f"why.tests_{effect}"))
    fired, failed = [], []
    moved = {change.job for change in tests.raised}
    for trial in sorted(tests.trials, key=lambda trial: trial.job not in moved):
        sides = list(
            zip((trial.after, trial.before), show.trial_formulas(trial, work.data, found, ub))
        )
        label = maths("i = <i>:", i=Jobs(trial.job))
        fired += [join([label, line], "  ") for holds, line in sides if holds]
        if rest := [line for holds, line in sides if not holds]:
            failed.append(join([label, join(rest, ";   ")], "  "))
    head = maths(
        "L = {i ∉ K : p_[i] > UB − h(K) = <ub> − <h>} = <L>  (6.73)", ub=ub, h=found.h, L=L
    )
    return sentences, [head, *fired, *failed]


def _close(step: Step, longest: int) -> Said:
    record, found = step.record, step.work.found
    facts = [] if record.cmax is None else [maths("C_[max] = <cmax>", cmax=record.cmax)]
    if found:
        K = show.set_text(found.K, show.at_most(longest, 8))
        facts.append(maths("c = <c>,   K = <K>", c=Jobs(found.c), K=K))
        facts.append(maths("LB = <lb>", lb=record.lb))
    facts.append(maths("UB = <ub>", ub=step.ub))
    children = [
        maths(
            "<node>:  <change>,  LB(K,c) = <bound> <sign> UB",
            node=child.node.name,
            change=show.assignment(child.change),
            bound=child.node.bound,
            sign=show.against(child.node.bound, given(step.ub)),
        )
        for child in record.children
    ]
    left = say("story.open" if step.open.count else "story.done", n=step.open.count)
    return [say(f"why.close.{record.closed.outcome}"), left], [join(facts, ",   "), *children]


def _result(step: Step, longest: int) -> Said:
    walk = step.walk
    result = walk.result()
    sentences = [say("why.result", cmax=result.cmax, iterations=result.iterations)]
    if walk.options.mirror:
        sentences.append(say("why.result_mirror"))
    value = maths("C_[max](π*) = <cmax>", cmax=result.cmax)
    if (lmax := walk.instance.lmax(result.cmax)) is not None:
        value = maths("<value>,   L_[max] = <lmax>", value=value, lmax=lmax)
    return sentences, [
        value,
        maths("π* = <order>", order=show.order_text(result.order, walk.instance.n)),
    ]


_PHASES: dict[str, Callable[[Step, int], Said]] = {
    "start": _start,
    "mirror": _mirror,
    "choose": _choose,
    "edges": _edges,
    "schrage": _schrage,
    "ub": _ub,
    "path": _path,
    "interference": _interference,
    "relax": _relax,
    "child_a": _child,
    "child_b": _child,
    "tests": _tests,
    "close": _close,
    "result": _result,
}

"""The questions of one iteration of the textbook's algorithm."""

from collections.abc import Iterator
from dataclasses import replace

from carlier.lesson import notation as show
from carlier.lesson.textbook import why_chosen
from carlier.messages import Objective, Terms, join, say, signed
from carlier.practice import mistakes
from carlier.practice.carlier_questions import new_value, up_to_K
from carlier.practice.question import Question, ask
from carlier.run.run import Run
from carlier.run.steps import Step, given
from carlier.run.tree_nodes import open_nodes
from carlier.solver.events import ChildFormed, Relaxed, TestsRun, UpperBoundChecked
from carlier.solver.iteration import Iteration
from carlier.solver.open_nodes import STRATEGIES


def questions(run: Run, k: int) -> list[Question]:
    iteration, terms = run.iteration(k), Terms(run.instance.max_due)
    asked = [*up_to_K(run, iteration), *_relaxation(run, iteration, terms)]
    for child in iteration.all(ChildFormed):
        asked += _child(run, iteration, child, terms)
    return [*asked, *_tests(run, iteration, terms), _next_node(run, k, terms)]


def _relaxation(run: Run, iteration: Iteration, terms: Terms) -> Iterator[Question]:
    if not iteration.get(Relaxed):
        return
    lb, pieces = iteration[Relaxed].lb, iteration[Relaxed].pieces
    slips = mistakes.in_lb(run.root, pieces, given(iteration.found), terms)
    runs = show.runs_text(pieces, 40)
    yield ask(run, "lb", "interference", terms.value(lb), slips, lb=Objective(lb), runs=runs)
    yield _against_ub(run, "closes", "relax", lb, iteration[UpperBoundChecked].ub)


def _against_ub(run: Run, name: str, seen: str, bound: int, ub: int, node: str = "") -> Question:
    right = "yes" if bound >= ub else "no"
    slips: mistakes.Mistakes = [("strict", "yes" if bound > ub else "no")]
    held = {"bound": Objective(bound), "sign": show.against(bound, ub), "ub": Objective(ub)}
    return ask(run, name, seen, right, slips, node=node, answer=say(f"choice.{right}"), **held)


def _child(run: Run, iteration: Iteration, child: ChildFormed, terms: Terms) -> Iterator[Question]:
    found, lb, node = given(iteration.found), iteration[Relaxed].lb, child.node
    seen = "relax" if node.side == "A" else "child_a"
    yield new_value(run, iteration, node, seen)

    slips = mistakes.in_bound(run.root, iteration.data, found, lb, node.side, terms)
    bounds = {"lb": lb, "h": found.h, "hc": child.h_with_c, "bound": node.bound}
    told: dict[str, object] = {"node": node.name, "change": show.assignment(child.change, terms)}
    told |= {name: Objective(bound) for name, bound in bounds.items()}
    yield ask(run, "bound", seen, terms.value(node.bound), slips, **told)

    ub = iteration[UpperBoundChecked].ub
    yield _against_ub(run, "eliminated", seen, node.bound, ub, node.name)


def _tests(run: Run, iteration: Iteration, terms: Terms) -> Iterator[Question]:
    if not (tests := iteration.get(TestsRun)):
        return
    data, found, ub = iteration.data, given(iteration.found), iteration[UpperBoundChecked].ub
    L = frozenset(trial.job for trial in tests.trials)
    working = {"ub": Objective(ub), "h": Objective(found.h), "L": show.set_text(L, data.n)}
    yield ask(run, "L", "child_b", L, mistakes.in_L(run.root, data, found, ub), **working)

    for trial in tests.trials:
        right = mistakes.verdict(bool(trial.after), bool(trial.before))
        formulas = join(show.trial_formulas(trial, data, found, ub, terms), ";  ")
        slips = mistakes.in_trial(trial, ub)
        yield ask(run, "trial", "child_b", right, slips, i=trial.job, formulas=formulas)


def _next_node(run: Run, k: int, terms: Terms) -> Question:
    step, strategy = Step(run, k, "close"), run.options.strategy
    waiting = sorted(open_nodes(step), key=lambda node: (node.born, node.side))  # no hint in it
    chosen = step.open.first[0] if waiting else None
    # What each strategy looks at first; the rest of its priority only breaks ties.
    depth = 2 if strategy == "depth-first" else 1
    priority = STRATEGIES[strategy]
    tied = [n.name for n in waiting if priority(n)[:depth] == priority(given(chosen))[:depth]]
    names = [node.name for node in waiting]
    why = why_chosen(chosen, k + 1, strategy, len(waiting) - 1) if chosen else say("worked.done")
    nodes = show.listed((f"{n.name} (≥ {signed(terms.value(n.bound))})" for n in waiting), 60)
    told = {"strategy": say(f"strategy.{strategy}"), "nodes": nodes or "–"}
    return replace(
        ask(run, "next", "close", chosen and chosen.name, [], **told, why=why),
        also_right=lambda answer: answer in tied,
        examine=lambda answer: say("mistake.not_open") if answer and answer not in names else None,
    )

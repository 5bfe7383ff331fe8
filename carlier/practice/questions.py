"""The questions of one iteration, in the order a student meets them."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Literal

from carlier.lesson import notation as show
from carlier.messages import Message, join, say
from carlier.practice import mistakes, typed
from carlier.practice.mistakes import Mistakes
from carlier.run.nodes import open_nodes
from carlier.run.steps import Step, given
from carlier.run.walk import Walk
from carlier.solver.critical import all_critical_paths
from carlier.solver.events import ChildFormed
from carlier.solver.frontier import STRATEGIES
from carlier.solver.iteration import Iteration

YES_NO = ("yes", "no")


@dataclass(frozen=True, kw_only=True)
class Question:
    name: str  # its words are ask.<name>, hint.<name> and worked.<name>
    concept: str
    seen: str  # the last phase that may be shown while it is open
    right: object  # the answer that the run continues with
    read: Callable[[str], object]
    told: dict[str, object]  # for the question and the hint
    working: dict[str, object]  # for the worked answer only
    mistakes: Mistakes = field(default_factory=list)
    also_right: Callable[[object], bool] = lambda answer: False  # under another tie rule
    examine: Callable[[object], Message | None] = lambda answer: None
    choices: tuple[str, ...] = ()
    picks: Literal["", "job", "jobs", "positions", "node"] = (
        ""  # what can be clicked in the figures
    )
    may_be_none: bool = False

    @property
    def prompt(self) -> Message:
        return say(f"ask.{self.name}", **self.told)

    @property
    def hint(self) -> Message:
        return say(f"hint.{self.name}", **self.told)

    @property
    def worked(self) -> Message:
        return say(f"worked.{self.name}", **self.told, **self.working)

    def diagnose(self, answer: object) -> Message:
        known = (say(f"mistake.{name}") for name, result in self.mistakes if result == answer)
        return next(known, None) or self.examine(answer) or say("mistake.unknown")


def questions_of(walk: Walk, k: int) -> list[Question]:
    work = walk.work(k)
    asked = [*_schedule(walk, work), *_critical(walk, work), *_relaxation(walk, work)]
    for child in work.children:
        asked += _child(walk, work, child)
    return [*asked, *_tests(walk, work), _next_node(walk, k)]


def _number(text: str) -> int:
    return typed.exactly(1, text)[0]


def _job_set(n: int) -> Callable[[str], object]:
    return lambda text: frozenset(() if typed.is_nothing(text) else typed.jobs(text, n))


def _schedule(walk: Walk, work: Iteration) -> Iterator[Question]:
    schedule, data = given(work.scheduled).schedule, work.data
    order = show.order_text(schedule.order, data.n)

    def slip(answer: object) -> Message | None:
        assert isinstance(answer, tuple)
        return mistakes.first_slip(data, answer)

    yield Question(
        name="order",
        picks="jobs",
        concept="schrage",
        seen="choose",
        right=schedule.order,
        read=lambda text: typed.order(text, data.n),
        told={},
        working={"order": order},
        mistakes=mistakes.in_order(walk.root, schedule),
        also_right=lambda answer: slip(answer) is None,
        examine=slip,
    )
    j = schedule.order[given(work.path).b - 1]
    yield Question(
        name="cmax",
        concept="cmax",
        seen="choose",
        right=schedule.cmax,
        read=_number,
        told={"order": order},
        working={"j": j, "C": schedule.completions[j - 1], "q": data.job(j).q, "v": schedule.cmax},
        mistakes=mistakes.in_cmax(walk.root, schedule),
    )


def _critical(walk: Walk, work: Iteration) -> Iterator[Question]:
    schedule, path, found = given(work.scheduled).schedule, given(work.path), work.found
    a, b = path.a, path.b
    yield Question(
        name="path",
        picks="positions",
        concept="path",
        seen="ub",
        right=(a, b),
        read=typed.pair,
        told={},
        working={"a": a, "b": b, "first": schedule.order[a - 1], "last": schedule.order[b - 1]},
        mistakes=mistakes.in_path(schedule, a, b),
        also_right=lambda answer: answer in all_critical_paths(schedule),
    )
    last = schedule.order[b - 1]
    tails = (
        {"c": found.c, "qc": work.data.job(found.c).q, "b": last, "qb": found.q} if found else {}
    )
    yield Question(
        name="c",
        picks="job",
        may_be_none=True,
        concept="interference",
        seen="path",
        right=found and found.c,
        read=lambda text: None if typed.is_nothing(text) else _number(text),
        told={},
        working={"why": say("worked.c_found" if found else "worked.c_none", **tails)},
        mistakes=mistakes.in_c(walk.root, schedule, a, b, found),
    )
    if found:
        yield Question(
            name="K",
            picks="jobs",
            concept="interference",
            seen="path",
            right=frozenset(found.K),
            read=_job_set(work.data.n),
            told={"c": found.c},
            working={"K": show.set_text(found.K, work.data.n)},
            mistakes=mistakes.in_K(schedule, a, b, found),
        )


def _relaxation(walk: Walk, work: Iteration) -> Iterator[Question]:
    if not work.relaxed:
        return
    lb, pieces = work.relaxed.lb, work.relaxed.pieces
    runs = show.listed((f"{job} [{start}, {end}]" for job, start, end in pieces), 40)
    yield Question(
        name="lb",
        concept="lb",
        seen="interference",
        right=lb,
        read=_number,
        told={},
        working={"lb": lb, "runs": runs},
        mistakes=mistakes.in_lb(walk.root, pieces, given(work.found)),
    )
    yield _against_ub("closes", "relax", lb, given(work.checked).ub, {})


def _against_ub(name: str, seen: str, bound: int, ub: int, told: dict[str, object]) -> Question:
    right = "yes" if bound >= ub else "no"
    return Question(
        name=name,
        concept="closing",
        seen=seen,
        right=right,
        read=str,
        told={**told, "bound": bound, "ub": ub},
        working={"answer": say(f"choice.{right}"), "sign": show.against(bound, ub)},
        mistakes=mistakes.in_closing(bound, ub),
        choices=YES_NO,
    )


def _child(walk: Walk, work: Iteration, child: ChildFormed) -> Iterator[Question]:
    found, lb, side = given(work.found), given(work.relaxed).lb, child.node.side
    seen = "relax" if side == "A" else "child_a"
    told: dict[str, object] = {"node": child.node.name, "c": found.c}
    equation = "6.71" if side == "A" else "6.72"
    yield Question(
        name=f"value_{side.lower()}",
        concept="branching",
        seen=seen,
        right=child.change.new,
        read=_number,
        told=told,
        working={"formula": show.change_formula(child.change, found, equation)},
        mistakes=mistakes.in_new_value(walk.root, work.data, found, side),
    )
    yield Question(
        name="bound",
        concept="bounds",
        seen=seen,
        right=child.node.bound,
        read=_number,
        told={**told, "change": show.assignment(child.change)},
        working={"lb": lb, "h": found.h, "hc": child.h_with_c, "bound": child.node.bound},
        mistakes=mistakes.in_bound(walk.root, work.data, found, lb, side),
    )
    yield _against_ub("eliminated", seen, child.node.bound, given(work.checked).ub, told)


def _tests(walk: Walk, work: Iteration) -> Iterator[Question]:
    if not work.tests:
        return
    found, ub = given(work.found), given(work.checked).ub
    L = frozenset(trial.job for trial in work.tests.trials)
    yield Question(
        name="L",
        picks="jobs",
        may_be_none=True,
        concept="tests",
        seen="child_b",
        right=L,
        read=_job_set(work.data.n),
        told={},
        working={"ub": ub, "h": found.h, "L": show.set_text(L, work.data.n)},
        mistakes=mistakes.in_L(walk.root, work.data, found, ub),
    )
    for trial in work.tests.trials:
        right = mistakes.verdict(bool(trial.after), bool(trial.before))
        yield Question(
            name="trial",
            concept="tests",
            seen="child_b",
            right=right,
            read=str,
            told={"i": trial.job},
            working={"formulas": join(show.trial_formulas(trial, work.data, found, ub), ";  ")},
            mistakes=mistakes.in_trial(trial, ub),
            choices=mistakes.VERDICTS,
        )


def _next_node(walk: Walk, k: int) -> Question:
    step, strategy = Step(walk, k, "close"), walk.options.strategy
    waiting = sorted(open_nodes(step), key=lambda node: (node.born, node.side))  # no hint in it
    chosen = step.open.first[0] if waiting else None
    # What each strategy looks at first; the rest of its priority only breaks ties.
    depth = 2 if strategy == "depth-first" else 1
    priority = STRATEGIES[strategy]
    tied = [n.name for n in waiting if priority(n)[:depth] == priority(given(chosen))[:depth]]
    names = [node.name for node in waiting]
    why = say(f"why.choose.{strategy}", node=chosen.name) if chosen else say("story.done")
    return Question(
        name="next",
        picks="node",
        may_be_none=True,
        concept="choice",
        seen="close",
        right=chosen and chosen.name,
        read=lambda text: None if typed.is_nothing(text) else typed.node(text),
        told={
            "strategy": say(f"strategy.{strategy}"),
            "nodes": show.listed((f"{n.name} (≥ {n.bound})" for n in waiting), 60) or "–",
        },
        working={"why": why},
        also_right=lambda answer: answer in tied,
        examine=lambda answer: say("mistake.not_open") if answer and answer not in names else None,
    )

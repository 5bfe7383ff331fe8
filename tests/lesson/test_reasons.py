"""Every sentence that states a reason is true when it is said.

Each claim is checked against the solver's events and against numbers worked out here, never
against the code that chose the sentence.
"""

import re
from dataclasses import replace
from itertools import pairwise, permutations
from types import SimpleNamespace

import pytest

import carlier
from carlier.instances.samples import SAMPLES
from carlier.lesson.decisions import explain_decision
from carlier.lesson.methods import lesson_of
from carlier.lesson.notation import IN_FULL
from carlier.messages import TAILS, Message
from carlier.messages.catalogue import catalogue
from carlier.run.run import Run
from carlier.run.tree_view import nodes_of, whole_tree
from carlier.solver import events
from carlier.solver.events import NodeSelected
from carlier.solver.options import Options
from tests.support import brute_force, cmax_of, every_step, random_instances

TABLES = r"(?:due\.)?(?:lab\.|baker-su\.)?((?:why|result|gist|decision|effort)\..+)"
INFINITY = float("inf")
RUNS = [
    *(
        Options(strategy, elimination, edges, mirror)
        for strategy in ("textbook", "depth-first", "breadth-first")
        for elimination, edges, mirror in [(1, 0, 0), (0, 0, 1), (1, 1, 0), (0, 1, 1)]
    ),
    *(Options(method=m, mirror=mirror) for m in ("lab", "baker-su") for mirror in (False, True)),
]


def jobs_in(text):
    return [int(number) for number in re.findall(r"\d+", str(text))]


class Truth:
    """What holds at a step, followed from the public events."""

    def __init__(self, run):
        self.run, self.at = run, {}
        state = SimpleNamespace(open={}, ub=INFINITY, old_ub=INFINITY, closed=[])
        k, options = 0, vars(run.options)
        for event in carlier.events(run.instance, **options, max_iterations=14):
            if isinstance(event, events.NodeSelected):
                k, state.node, state.data, state.closed = (
                    event.iteration,
                    event.node,
                    event.data,
                    [],
                )
                state.open.pop(event.node.name, None)
                state.schedule = state.path = state.found = None
            self.follow(state, event, k)
            self.prune(state)
            if isinstance(event, events.NodesPruned):  # it belongs to the step before it
                key = next(reversed(self.at))
            else:
                key = (k, sum(known == k for known, _ in self.at))
            self.at[key] = SimpleNamespace(**{**vars(state), "open": dict(state.open)})

    def follow(self, state, event, k):
        match event:
            case events.EdgesFound():
                state.data = event.data
            case events.Scheduled():
                state.schedule = event.schedule
            case events.UpperBoundChecked():
                state.old_ub, state.ub = state.ub, min(state.ub, state.schedule.cmax)
            case events.PathFound():
                state.path = state.schedule.order[event.a - 1 : event.b]
            case events.InterferenceSought():
                state.found = event.found
            case events.ChildFormed() | events.ChildBounded() if not event.a_priori:
                state.open[event.node.name] = event.node
            case events.PrefixBounded():
                state.old_ub = state.ub
                if event.fate == "solved":
                    state.ub = cmax_of(self.run.root, event.order)
                elif event.fate == "open":
                    state.open[event.node.name] = event.node

    def prune(self, state):
        if state.ub < state.old_ub:
            state.closed += [name for name, node in state.open.items() if node.bound >= state.ub]
            state.open = {name: node for name, node in state.open.items() if node.bound < state.ub}

    def of(self, step):
        if step.working:
            return self.at[step.iteration, step.run.phases(step.iteration).index(step.phase)]
        return self.at.get((0, 0), SimpleNamespace(open={}, ub=INFINITY))


def ends(t):
    return {piece.job: piece.end for piece in t.schedule.pieces}


def is_critical_path(t, first, last):
    pieces = t.schedule.pieces[t.schedule.order.index(first) : t.schedule.order.index(last) + 1]
    busy = all(one.end == following.start for one, following in pairwise(pieces))
    prompt = pieces[0].start == t.data.job(first).r
    return busy and prompt and pieces[-1].end + t.data.job(last).q == t.schedule.cmax


def has_no_c(t):
    last = t.data.job(t.path[-1]).q
    return all(t.data.job(j).q >= last for j in t.path) and t.data.h(t.path) == t.schedule.cmax


def holds_up(t, c):
    K, q = t.path[t.path.index(c) + 1 :], t.data.job(c).q
    start = ends(t)[c] - t.data.job(c).p
    return K and all(t.data.job(j).q > q and t.data.job(j).r > start for j in K)


def in_L(t):
    outside = set(t.data.jobs) - set(t.found.K)
    return [j for j in outside if t.data.h(t.found.K) + t.data.job(j).p > t.ub]


def forced(t, side):
    r, p, q = t.data.block(t.found.K)
    jobs = {j: t.data.job(j) for j in in_L(t)}
    if side == "after":
        return sorted(j for j, job in jobs.items() if job.r + job.p + p + q >= t.ub)
    return sorted(j for j, job in jobs.items() if r + job.p + p + job.q >= t.ub)


def raises_something(t):
    r, p, q = t.data.block(t.found.K)
    heads = [t.data.job(j).r < r + p for j in forced(t, "after")]
    return any(heads + [t.data.job(j).q < q + p for j in forced(t, "before")])


def data_at(s):
    if isinstance(s.event, events.ChildBounded):
        return child_data(s)
    return s.events.data if s.working else s.run.root


def ready(s, time):
    """The released jobs that are unfinished before this decision."""
    data, before = data_at(s), s.pieces[: s.decision - 1]
    return [
        j
        for j in {piece.job for piece in s.pieces}
        if data.job(j).r <= time
        and (
            j not in {piece.job for piece in before}
            or sum(end - start for job, start, end in before if job == j) < data.job(j).p
        )
    ]


def most_urgent(s):
    jobs = ready(s, s.pieces[s.decision - 1].start)
    return sorted(j for j in jobs if data_at(s).job(j).q == max(data_at(s).job(i).q for i in jobs))


def rest_after(s):
    return set(s.run.root.jobs) - set(s.node.prefix)


def soonest(s):
    data, t = s.run.root, 0
    for j in s.node.prefix:
        t = max(t, data.job(j).r) + data.job(j).p
    return min((max(t, data.job(j).r) + data.job(j).p, j) for j in rest_after(s))


def dominated(s):
    e, f = soonest(s)
    return sorted(j for j in rest_after(s) - {f} if s.run.root.job(j).r >= e)


def is_split(s, j):
    return sum(piece.job == j for piece in s.pieces) > 1


def child_data(s):
    return s.event.node.data(s.run.root)


# For each sentence: its claim, from the step s, the truth t and the sentence's values v.
CLAIMS = {
    "why.choose_root": lambda s, t, v: t.data.r == s.run.instance.r and t.ub == INFINITY,
    "why.choose_root_mirror": lambda s, t, v: t.data == s.run.instance.mirror(),
    "why.choose.only": lambda s, t, v: not t.open and v.node == t.node.name,
    "why.choose.textbook": lambda s, t, v: all(
        (n.bound, -n.born) >= (t.node.bound, -t.node.born) for n in t.open.values()
    ),
    "why.choose.depth-first": lambda s, t, v: (
        t.node.born == s.iteration - 1
        and all(n.bound >= t.node.bound for n in t.open.values() if n.born == t.node.born)
    ),
    "why.choose.backtrack": lambda s, t, v: (
        t.node.born < v.last == s.iteration - 1
        and all(n.born < t.node.born for n in t.open.values())
    ),
    "why.choose.breadth-first": lambda s, t, v: all(n.born >= t.node.born for n in t.open.values()),
    "why.choose_data": lambda s, t, v: len(t.node.changes) == 1,
    "why.choose_data_more": lambda s, t, v: len(t.node.changes) > 1,
    "why.edges": lambda s, t, v: t.ub - 1 == v.T,
    "why.edges_found": lambda s, t, v: (
        v.n == len(s.event.edges) and t.data != s.events[NodeSelected].data
    ),
    "why.edges_none": lambda s, t, v: t.data == s.events[NodeSelected].data,
    "why.overload": lambda s, t, v: t.data.h(jobs_in(v.I)) > t.ub - 1,
    "why.schrage": lambda s, t, v: (
        cmax_of(t.data, t.schedule.order)
        == v.cmax
        == ends(t)[int(v.job)] + t.data.job(int(v.job)).q
    ),
    "why.ub_better": lambda s, t, v: t.schedule.cmax == v.ub < t.old_ub,
    "why.ub_same": lambda s, t, v: t.schedule.cmax >= v.ub == t.old_ub,
    "why.ub_shorter": lambda s, t, v: (
        cmax_of(s.run.root, t.schedule.order) == v.true < t.schedule.cmax
    ),
    "why.ub_pruned": lambda s, t, v: set(v.nodes.split(", ")) <= set(t.closed),
    "why.path": lambda s, t, v: is_critical_path(t, int(v.first), int(v.last)),
    "why.path_one": lambda s, t, v: is_critical_path(t, int(v.last), int(v.last)),
    "why.no_c": lambda s, t, v: has_no_c(t) and brute_force(t.data) == t.schedule.cmax,
    "why.interference": lambda s, t, v: holds_up(t, int(v.c)),
    "why.relax": lambda s, t, v: brute_force(t.data) >= v.lb,
    "why.relax_closes": lambda s, t, v: s.event.lb >= t.ub,
    "why.relax_open": lambda s, t, v: s.event.lb < t.ub,
    "why.child_a": lambda s, t, v: (
        s.event.change.field == "q" and s.event.change.new > s.event.change.old
    ),
    "why.child_b": lambda s, t, v: (
        s.event.change.field == "r" and s.event.change.new > s.event.change.old
    ),
    "why.a_priori": lambda s, t, v: (
        brute_force(child_data(s)) >= v.bound >= t.ub
        or (s.run.options.edge_finding and v.bound >= t.ub)
    ),
    "why.survives": lambda s, t, v: v.bound < t.ub and s.event.node.name in t.open,
    "why.tests": lambda s, t, v: in_L(t),
    "why.tests_empty": lambda s, t, v: not in_L(t),
    "why.tests_after": lambda s, t, v: jobs_in(v.jobs) == forced(t, "after"),
    "why.tests_before": lambda s, t, v: jobs_in(v.jobs) == forced(t, "before"),
    "why.tests_inherit": lambda s, t, v: raises_something(t),
    "why.tests_known": lambda s, t, v: not raises_something(t),
    "why.tests_none": lambda s, t, v: not forced(t, "after") + forced(t, "before"),
    "why.result": lambda s, t, v: v.cmax == brute_force(s.run.instance),
    "why.result_mirror": lambda s, t, v: s.run.result().order == s.best.order[::-1],
    "why.next": lambda s, t, v: v.node in t.open and v.node == next_node(s),
    "why.done": lambda s, t, v: not t.open and v.ub == brute_force(s.run.root),
    "result.left": lambda s, t, v: v.n == len(t.open),
    "result.none_left": lambda s, t, v: not t.open,
    "result.call": lambda s, t, v: list(t.open) == [v.node],
    "result.no_change": lambda s, t, v: (
        not raises_something(t) if s.phase == "tests" else t.data == s.events[NodeSelected].data
    ),
    "result.overload": lambda s, t, v: brute_force(s.events[NodeSelected].data) >= t.ub,
    "result.no_c": lambda s, t, v: has_no_c(t),
    "result.bound": lambda s, t, v: v.lb >= t.ub,
    "result.open": lambda s, t, v: v.bound < t.ub,
    "result.eliminated": lambda s, t, v: v.bound >= t.ub,
    "result.solved": lambda s, t, v: v.bound == t.ub,
    "result.undominated": lambda s, t, v: not dominated(s),
    "gist.ub_better": lambda s, t, v: t.ub < t.old_ub,
    "gist.ub_same": lambda s, t, v: t.ub == t.old_ub,
    "gist.ub_pruned": lambda s, t, v: t.ub < t.old_ub and v.n == len(t.closed),
    "gist.interference": lambda s, t, v: holds_up(t, int(v.c)),
    "gist.no_c": lambda s, t, v: has_no_c(t),
    "gist.relax": lambda s, t, v: brute_force(t.data) >= v.lb,
    "gist.eliminated": lambda s, t, v: s.event.node.bound >= v.ub == t.ub,
    "gist.tests": lambda s, t, v: raises_something(t),
    "gist.no_tests": lambda s, t, v: not raises_something(t),
    "gist.open": lambda s, t, v: s.event.node.bound < t.ub,
    "gist.solved": lambda s, t, v: not any(is_split(s, j) for j in s.run.root.jobs),
    "gist.dominated": lambda s, t, v: dominated(s) and soonest(s)[1] == int(v.f),
    "decision.idle": lambda s, t, v: not ready(s, v.t),
    "decision.only": lambda s, t, v: ready(s, v.t) == [int(v.job)],
    "decision.longest": lambda s, t, v: int(v.job) == most_urgent(s)[0],
    "decision.tie": lambda s, t, v: jobs_in(v.jobs) == most_urgent(s),
    "decision.ready": lambda s, t, v: (
        jobs_in(v.jobs) == sorted(ready(s, s.pieces[s.decision - 1].start))
    ),
    "decision.interrupted": lambda s, t, v: (
        data_at(s).job(int(v.job)).r == v.t
        and data_at(s).job(int(v.job)).q > data_at(s).job(s.pieces[s.decision - 1].job).q
    ),
    "decision.ends": lambda s, t, v: (
        s.pieces[s.decision - 1].job not in [piece.job for piece in s.pieces[s.decision :]]
    ),
    "decision.edge_r": lambda s, t, v: exceeds_unless(t, v, "last"),
    "decision.edge_q": lambda s, t, v: exceeds_unless(t, v, "first"),
    "why.next_picked": lambda s, t, v: v.node in t.open and v.node == next_node(s),
    "why.picked_same": lambda s, t, v: v.node == t.node.name == strategys_node(s),
    "why.picked.textbook": lambda s, t, v: would_take(s, t, v, lambda node: node.bound),
    "why.picked.depth-first": lambda s, t, v: would_take(s, t, v, lambda node: -node.born),
    "why.picked.breadth-first": lambda s, t, v: would_take(s, t, v, lambda node: node.born),
    "effort.picked": lambda s, t, v: (v.n, v.own) == (len(s.run), strategys_length(s)),
    "effort.picked_far_less": lambda s, t, v: v.n == len(s.run) and v.own < strategys_length(s),
    "effort.none": lambda s, t, v: len(s.run) <= 1,
    "effort.hunt": lambda s, t, v: (
        v.lb == brute_force(s.run.root) and s.best.iteration == len(s.run)
    ),
    "effort.last": lambda s, t, v: s.best.iteration == len(s.run),
    "effort.proof": lambda s, t, v: v.k == s.best.iteration == len(s.run) - v.n,
    # The labs' recursion
    "why.enter": lambda s, t, v: len(t.node.changes) == 1 and t.node.parent,
    "why.callers_go_on": lambda s, t, v: t.node.parent,
    "why.bound": lambda s, t, v: brute_force(child_data(s)) >= v.bound,
    "why.called": lambda s, t, v: s.event.node.bound < t.ub,
    "why.not_called": lambda s, t, v: s.event.node.bound >= t.ub,
    "why.ub_fell": lambda s, t, v: v.old_ub > v.ub == t.ub,
    "why.returned": lambda s, t, v: s.event.node in [r.node for r in s.run.records],
    "why.skipped": lambda s, t, v: s.event.node not in [r.node for r in s.run.records],
    "why.restore_r": lambda s, t, v: s.event.change.new == s.node_events.data.job(int(v.c)).r,
    "why.restore_q": lambda s, t, v: s.event.change.new == s.node_events.data.job(int(v.c)).q,
    # Baker and Su's method
    "why.empty": lambda s, t, v: not s.node.prefix,
    "why.soonest": lambda s, t, v: soonest(s) == (v.e, int(v.f)),
    "why.dominated": lambda s, t, v: jobs_in(v.jobs) == dominated(s),
    "why.undominated": lambda s, t, v: not dominated(s),
    "why.open": lambda s, t, v: v.bound < t.ub and all(is_split(s, j) for j in jobs_in(v.jobs)),
    "why.solved": lambda s, t, v: v.bound == t.ub == brute_force(s.run.root, s.event.node.prefix),
    "why.eliminated": lambda s, t, v: (
        brute_force(s.run.root, s.event.node.prefix) >= v.bound >= t.ub
    ),
}
# These define something or list what is shown, and make no claim about the run.
DEFINITIONS = {
    *("why.start", "why.due_dates", "why.mirror", "why.ties", "why.root", "why.prefix", "why.job"),
    *("why.h", "why.stack", "why.unproved", "result.changes", "result.path"),
    *("gist.choose", "gist.schrage", "gist.path", "gist.prefix"),
}


def next_node(s):
    s.run.reach(s.iteration + 1)
    return s.run.records[s.iteration + 1].node.name


def selected(instance, options):
    found = carlier.events(instance, **vars(options))
    return [event.node.name for event in found if isinstance(event, NodeSelected)]


def strategys_node(s):
    earlier = tuple(pick for pick in s.run.options.picks if pick[0] < s.iteration)
    return selected(s.run.instance, replace(s.run.options, picks=earlier))[s.iteration - 1]


def strategys_length(s):
    return len(selected(s.run.instance, s.run.options.without_picks))


def would_take(s, t, v, rank):
    is_first = rank(t.open[v.other]) == min(map(rank, [t.node, *t.open.values()]))
    return v.node == t.node.name and v.other == strategys_node(s) and is_first


def exceeds_unless(t, v, place):
    """No order of I and i with i elsewhere ends by T, even on the data that edge finding left."""
    i, others = int(v.job), jobs_in(v.I)
    if len(others) > 4:
        return True
    orders = [o for o in permutations([i, *others]) if o[-1 if place == "last" else 0] != i]
    return all(length(t.data, order) >= t.ub for order in orders)


def length(data, order):
    time = longest = 0
    for j in order:
        time = max(time, data.job(j).r) + data.job(j).p
        longest = max(longest, time + data.job(j).q)
    return longest


def sentences_of(step):
    lesson = lesson_of(step)
    tell = explain_decision if step.decision else lesson.explainers[step.kind]
    text = tell(step, TAILS, IN_FULL)
    said = [*text.sentences, text.result, text.gist]
    return [each for each in said if isinstance(each, Message) and re.fullmatch(TABLES, each.key)]


def instances():
    yield from (carlier.sample(name) for name in SAMPLES if name != "partition")
    yield from random_instances(20, 60, range(2, 7))


def check_reasons(run):
    """Returns the keys of the sentences that were said."""
    truth, said = Truth(run), set()
    for step in every_step(run, 12, decisions=True):
        for message in sentences_of(step):
            said.add(message.key)
            if message.key not in DEFINITIONS:
                numbers = {name: getattr(v, "value", v) for name, v in message.values.items()}
                claim, values = CLAIMS[message.key], SimpleNamespace(**numbers)
                assert claim(step, truth.of(step), values), (run.instance, step.position, message)
    return said


@pytest.mark.parametrize("options", RUNS, ids=str)
def test_each_reason_holds(options):
    for instance in instances():
        check_reasons(Run(instance, options))


@pytest.mark.parametrize("strategy", ["textbook", "depth-first", "breadth-first"])
def test_each_reason_holds_after_a_pick(strategy):
    said = set()
    for instance in map(carlier.sample, ("backtrack", "strategies", "every-fate")):
        for k, record in enumerate(Run(instance, Options(strategy)).records[1:4], 2):
            for node in record.open.first:
                said |= check_reasons(Run(instance, Options(strategy, picks=((k, node.name),))))
    assert said >= {f"why.picked.{strategy}", "why.picked_same", "why.next_picked", "effort.picked"}


def test_no_sentence_of_the_lesson_is_left_unchecked():
    keys = {found[1] for key in catalogue("en") if (found := re.fullmatch(TABLES, key))}
    assert keys == {*CLAIMS, *DEFINITIONS}


@pytest.mark.parametrize("options", RUNS[::3], ids=str)
def test_the_reason_for_each_fate_in_the_tree_holds(options):
    for instance in instances():
        for step in every_step(Run(instance, options)):
            for node in nodes_of(whole_tree(step)).values():
                if node.fate in ("bound", "pruned", "a_priori"):
                    assert node.bound >= node.ub
                if node.fate == "branched" and options.method == "textbook":
                    assert node.bound < node.ub


def test_depth_first_says_when_it_backtracks():
    run = Run(carlier.sample("diving-pays"), Options("depth-first"))
    [step] = [step for step in every_step(run) if str(step.position) == "5.choose"]
    assert sentences_of(step)[0] == Message("why.choose.backtrack", {"node": "2.B", "last": 4})

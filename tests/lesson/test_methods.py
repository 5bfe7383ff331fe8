"""Every step of the other methods, and of instances with due dates, in words and in figures."""

import re

import pytest

import carlier
from carlier.figures.step_figures import figures_of
from carlier.lesson.details import in_full
from carlier.lesson.explain import explain
from carlier.lesson.methods import lesson_of, words_at
from carlier.messages import LANGUAGES, Words, plain
from carlier.player.frames import LAPTOP, PHONE, frame_of, setup_of
from carlier.run import run as runs
from carlier.run.navigation import compute_to, find, moves
from carlier.run.run import Run
from carlier.run.steps import Step, end_of, step_number
from carlier.solver.options import METHODS, Options
from tests.figures.looking import faults
from tests.support import course, every_step, partition, random_instances

EN = Words()


def step(sample, at, method="textbook", **options):
    instance = carlier.sample(sample) if isinstance(sample, str) else sample
    return find(Run(instance, Options(method=method, **options)), at)


def said(step):
    told = explain(step, EN)
    return [plain(line) for line in (told.title, told.text, *told.formulas)]


def with_due_dates(instance, latest):
    return carlier.Instance(instance.r, instance.p, instance.q, max_due=latest)


@pytest.mark.parametrize("method", ["lab", "baker-su"])
@pytest.mark.parametrize("lang", LANGUAGES)
def test_every_step_has_words_a_line_of_pseudocode_and_clean_figures(method, lang):
    samples = [carlier.sample(name) for name in ("textbook", "pinedo", "every-fate")]
    for instance in (*samples, *random_instances(14, 12)):
        run, words = Run(instance, Options(method=method, mirror=lang == "pl")), Words(lang)
        code = setup_of(instance, run.options, words).code
        for each in every_step(run, 5, decisions=instance.name == "pinedo"):
            frame = frame_of(each, words)
            assert frame.line in {*code, "start", "mirror"} and "None" not in frame.spoken
            assert find(run, frame.id) == each
            assert each.decision or step_number(run, each.index) == each
            sizes = LAPTOP if lang == "en" else PHONE
            for name, scene in figures_of(each, words, sizes).items():
                assert faults(scene) == [], (instance, frame.id, name)


def test_the_recursion_returns_restores_and_judges_a_by_the_new_ub():
    run = Run(carlier.sample(), Options(method="lab"))
    assert " ".join(run.phases(2)[5:]) == (
        "child_b restore_r child_a restore_q restore_r-1 child_a-1 restore_q-1 close"
    )
    assert said(Step(run, 2, "restore_r-1"))[2:] == ["r1: 28 → 10", "Call stack: root"]
    title, text, *formulas = said(Step(run, 2, "child_a-1"))
    assert title.startswith("Iteration 2, back in root") and "from 53 to 50" in text
    assert formulas == ["q1 := max{7, 17 + 21} = 38  (6.71)", "LB = C*max,pmtn = 53 ≥ UB = 50"]
    assert "another rule" in said(Step(run, 1, "choose"))[1]


@pytest.mark.parametrize(
    ("at", "stack"),
    [
        ("1.child_b", ["root"]),
        ("2.child_a", ["1.B (r1 := 28)", "root"]),
        ("2.restore_r-1", ["root"]),
        ("2.close", []),
    ],
)
def test_the_call_stack_stands_where_the_open_nodes_do(at, stack):
    shown = step("textbook", at, "lab")
    count, calls = lesson_of(shown).waiting(shown, words_at(shown, EN), 9)
    assert [call.replace("\xa0", " ") for call in calls] == stack and count == len(stack)
    assert "Call stack" in frame_of(shown, EN).slots["state"]


def test_pinedos_example_is_told_in_his_terms():
    assert said(step("pinedo", "0.root", "baker-su"))[2:] == [
        "LB = L*max,pmtn = 5 < UB = ∞",
        "EDD:  1 [0, 4], 3 [4, 5], 4 [5, 10], 3 [10, 15], 2 [15, 17]",
    ]
    assert said(step("pinedo", "1.dominance", "baker-su"))[3] == "r_j ≥ 3:   r3 = 3,  r4 = 5"
    assert said(step("pinedo", "2.job-3", "baker-su"))[2:4] == [
        "LB = max{Lmax(σ), L*max,pmtn} = max{−1, 5} = 5 < UB = 6",
        "UB := 5,   π* := (1, 3, 4, 2)",
    ]
    assert said(step("pinedo", "2.job-4", "baker-su"))[2].endswith("= 6 ≥ UB = 5")


def test_the_chart_has_the_prefix_the_interrupted_rest_and_each_due_date():
    scenes = figures_of(step("pinedo", "2.choose", "baker-su"), EN, LAPTOP)
    gantt = scenes["gantt"]
    x = {plain(text.text): text.x for text in gantt.texts if text.role == "muted_text"}
    due = {item.key: item.points[0][0] for item in gantt.having("due") if item.key}
    times = {key: round(10 * (at - x["0"]) / (x["10"] - x["0"])) for key, at in due.items()}
    assert times == {f"job:{j}/due.1": d for j, d in enumerate([8, 12, 11, 10], 1)}
    assert {item.key for item in gantt.having("placed")} >= {"job:1/machine1.0", "job:1/bar.0"}
    assert {item.key for item in gantt.having("job")} >= {"job:3/bar.0", "job:3/bar1.0"}
    assert "L2 = 5" in [plain(text.text) for text in gantt.texts]
    assert [item.key for item in scenes["graph"].having("placed") if item.key] == ["job:1/node.0"]


def test_a_root_that_is_solved_needs_no_iteration():
    instance = carlier.Instance([0, 0, 0], [2, 3, 1], [5, 4, 6])
    lecture = carlier.walkthrough(instance, method="baker-su")
    assert [str(each.position) for each in lecture.steps] == ["0.start", "0.root", "1.result"]
    assert said(lecture.steps[-1])[2:] == ["Cmax(π*) = 10", "π* = (3, 1, 2)"]
    assert carlier.figure(instance, "tree", method="baker-su").scene.having("best")


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("lang", LANGUAGES)
def test_with_due_dates_only_the_first_step_speaks_of_tails(method, lang):
    words, foreign = Words(lang), re.compile(r"\bq|Cmax|C\*max|\btails?\b|dostarcz|<i>q<")
    options = Options(method=method, edge_finding=method == "textbook" and lang == "pl")
    for name, latest in (("every-fate", 60), ("elimination-test", 5), ("closed-by-new-ub", 900)):
        run = Run(with_due_dates(carlier.sample(name), latest), options)
        texts = list(setup_of(run.instance, options, words).code.values())
        for each in list(every_step(run, 4, decisions=name == "elimination-test"))[1:]:
            texts += [plain(line) for part in in_full(each, words) for line in part.lines]
            texts += [plain(explain(each, words).result), plain(explain(each, words).gist)]
            texts.append(re.sub(r' data-term="\w+"', "", frame_of(each, words).slots["data"]))
            for figure, scene in figures_of(each, words, LAPTOP).items():
                texts += [scene.alt, *(plain(text.text) for text in scene.texts)]
                texts += [plain(spot.hint) for spot in scene.spots]
                assert faults(scene) == [], (name, each.position, figure)
        assert [text for text in texts if foreign.search(text)] == []
        assert f"q_j = {latest} − d_j" in said(Step(run, 0, "start"))[-1]


@pytest.mark.parametrize("latest", [0, 26, 70])
def test_the_sums_in_the_formulas_are_true_with_due_dates(latest):
    """Whatever has the form `numbers = number` is worked out again."""
    number, checked = r"\(?−?\d+\)?", 0
    sums = rf"{number}(?: [+−] {number})*"
    extreme = rf"(?:max|min)\{{{sums}(?:, {sums})*\}}"
    pattern = rf"(?<![\w}}] [+−] )(?<!\w)({extreme}|{number}(?: [+−] {number})+) = (−?\d+)"
    for method in METHODS:
        options = Options(method=method, edge_finding=method == "textbook" and latest == 26)
        for name in ("textbook", "elimination-test", "every-fate"):
            run = Run(with_due_dates(carlier.sample(name), latest), options)
            for each in every_step(run, 6, decisions=True):
                for left, right in re.findall(pattern, "\n".join(said(each))):
                    python = f"{left} == {right}".translate(str.maketrans("{}−", "()-"))
                    assert eval(python), (each.position, python)
                    checked += 1
    assert checked > 500


def test_the_textbooks_example_with_due_dates():
    instance = with_due_dates(carlier.sample(), 26)  # d = 19 0 2 5 18 9 26
    assert said(step(instance, "1.interference"))[2:4] == [
        "d1 = 19 > 5 = d4  ⇒  c = 1,  K = {2, 3, 4}",
        "h(K) = r(K) + p(K) − d(K) = 11 + 17 − 5 = 23",
    ]
    assert said(step(instance, "1.child_a"))[2] == "d1 := min{19, 5 − 17} = −12  (6.71)"
    assert "best so far: 24" in frame_of(step(instance, "2.close"), EN).slots["status"]


def test_a_walk_with_many_children_stops_at_its_room(monkeypatch):
    monkeypatch.setattr(runs, "MAX_BYTES", 200_000)
    run = Run(partition(14), Options(method="baker-su"))
    assert compute_to(run, "last", until=10**6, seconds=60) is None
    assert run.full and 20 < len(run) < 300
    assert "can be kept only up to" in str(run.out_of_reach(300))
    assert frame_of(end_of(run, len(run)), EN).id == f"{len(run)}.close"


def test_the_next_better_ub_can_be_in_the_same_iteration():
    at, seen = step("pinedo", "0.start", "baker-su"), []
    while at.phase != "result":
        at = find(at.run, moves(at)["better"])
        seen.append(str(at.position))
    assert seen == ["1.job-2", "2.job-2", "2.job-3", "3.result"]


def test_the_result_says_what_the_iterations_were_for():
    def told(instance):
        return plain(explain(compute_to(Run(instance), "last", until=99, seconds=60), EN).text)

    assert "was 3026 from the start" in told(course("labelled/carl.data.txt", "data.001"))
    assert "in iteration 1, and it took 1 more iteration to prove it" in told(
        carlier.sample("closed-by-bound")
    )
    assert "iteration 2, the last one" in told(carlier.sample())

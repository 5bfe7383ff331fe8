import pytest

import carlier
from carlier import CarlierError, Instance
from carlier.figures.step_figures import figures_of
from carlier.instances.samples import SAMPLES
from carlier.lesson.methods import snapshot_of
from carlier.messages import LANGUAGES, Words, plain
from carlier.practice import typed_answers
from carlier.practice.attempt import Attempt
from carlier.practice.check_order import check
from carlier.solver.options import Options

EN = Words("en")
TEXTBOOK_ANSWERS = [
    "6 1 2 3 4 5 7",
    "53",
    "(2, 5)",
    "1",
    "{2,3,4}",
    "49",
    "no",
    "38",
    "53",
    "yes",
    "28",
    "49",
    "no",
    "6, 1",
    "after",
    "neither",
    "1.B",
    "6324157",
    "Cmax = 50",
    "a=2 b=3",
    "c = 3",
    "2",
    "49",
    "no",
    "32",
    "50",
    "yes",
    "19",
    "50",
    "yes",
    "none",
]


def at(name, iteration=1, instance=None, options=Options()):  # noqa: B008
    attempt = Attempt(instance or carlier.sample(), options)
    while (attempt.iteration, attempt.question.name) != (iteration, name):
        attempt.reveal()
    return attempt


def as_typed(answer):
    if not answer and answer != 0:
        return "none"
    return " ".join(map(str, answer)) if isinstance(answer, tuple | frozenset) else str(answer)


def test_the_textbooks_own_numbers_earn_a_full_score():
    attempt = Attempt(carlier.sample())
    for answer in TEXTBOOK_ANSWERS:
        attempt.answer(answer)
    assert attempt.question is None
    assert attempt.first_try.total() == attempt.asked.total() == len(TEXTBOOK_ANSWERS)


@pytest.mark.parametrize("name", SAMPLES)
def test_right_answers_complete_every_sample(name):
    attempt = Attempt(carlier.sample(name))
    while question := attempt.question:
        for words in map(Words, LANGUAGES):
            assert all(map(words, map(question.said, ("ask", "hint", "worked"))))
        attempt.answer(as_typed(question.right))
        assert attempt.tries == 0
    assert attempt.first_try == attempt.asked


# Jobs 1 and 2 both have shorter tails than job 3, and all three are on the critical path.
TWO_SHORT = Instance(r=[0, 1, 5], p=[4, 4, 2], q=[1, 2, 20])


@pytest.mark.parametrize(
    ("where", "answer", "diagnosis"),
    [
        (("c", 1, TWO_SHORT), "1", "first_c"),
        (("K", 1, TWO_SHORT), "2 3", "c_in_K"),
        (("K",), "1 2 3 4", "c_in_K"),
        (("value_a",), "29", "c_in_K"),
        (("L",), "6", "c_in_K"),
        (("c",), "2", "positions"),
        (("c",), "4", "b_for_c"),
        (("K",), "3 4 5", "positions"),
        (("path",), "1 4", "jobs_for_positions"),
        (("cmax",), "37", "no_tail"),
        (("order",), "2 3 4 6 5 1 7", "unreleased"),
        (("order",), "6 1 3 2 4 5 7", "by_release"),
        (("order",), "6 1 3 2 4 7 5", "earliest"),
        (("value_a",), "28", "swapped"),
        (("value_b",), "38", "swapped"),
        (("bound",), "49", "swapped"),
        (("order", 2), "6 1 2 3 4 5 7", "original"),
        (("eliminated",), "no", "strict"),
        (("trial",), "neither", "strict"),
        (("trial",), "before", "tests_swapped"),
        (("next",), "1.A", "not_open"),
        (("cmax",), "99", "unknown"),
    ],
)
def test_each_mistake_gets_its_diagnosis(where, answer, diagnosis):
    attempt = at(*where)
    attempt.answer(answer)
    assert [(kind, said.key) for kind, said in attempt.feedback] == [
        ("bad", f"mistake.{diagnosis}")
    ]


def test_a_diagnosis_then_a_hint_then_the_worked_answer():
    attempt = at("cmax")
    told = []
    for _ in range(3):
        attempt.answer("37")
        told.append(attempt.feedback[-1][1].key)
    assert told == ["mistake.no_tail", "practice.hint", "practice.worked"]
    assert attempt.question.name == "path" and attempt.first_try.total() == 0


def test_a_typing_slip_costs_nothing():
    attempt = at("order")
    attempt.answer("6 1 2 3 4 5 5")
    assert "Missing: 7. Repeated: 5." in EN.text(attempt.feedback[0][1])
    attempt.answer("6 1 2 3 4 5 7")
    assert attempt.first_try["schrage"] == 1


@pytest.mark.parametrize(
    ("where", "answer", "continues_with"),
    [
        (("order", 1, Instance([0, 0], [1, 2], [5, 5])), "2 1", "(1, 2)"),
        (("path", 1, Instance([0, 1], [1, 2], [7, 5])), "1 1", "(1, 2)"),
        (("next", 1, carlier.sample("partition")), "1.B", "1.A"),
    ],
)
def test_a_tie_is_accepted_and_the_run_says_how_it_goes_on(where, answer, continues_with):
    attempt = at(*where)
    attempt.answer(answer)
    [(_, said)] = attempt.feedback
    assert said.key == "practice.right_tie" and continues_with in EN.text(said)


def test_nothing_unanswered_is_shown():
    hidden = {"order": "pieces", "cmax": "cmax", "path": "path", "c": "c", "K": "K", "lb": "lb"}
    for name, field in hidden.items():
        assert not getattr(snapshot_of(at(name).step), field)
    sizes = dict.fromkeys(("gantt", "tree"), (450, 320))
    for name, secret in (("cmax", "53"), ("lb", "49"), ("value_a", "38"), ("bound", "1.A")):
        for scene in figures_of(at(name).step, EN, sizes).values():
            shown = [plain(each.text) for each in scene.texts] + [
                plain(s.hint) for s in scene.spots
            ]
            assert secret not in " ".join([*shown, scene.alt])
    [root] = figures_of(at("lb").step, EN, sizes)["tree"].spots
    assert root.x + root.width / 2 == 225  # centred: no room is kept for the nodes to come


@pytest.mark.parametrize("text", ["2 3 4", "{2,3,4}", "2, 3, 4.", "K = {2; 3; 4}", "2-3-4", "234"])
def test_lists_as_people_type_them(text):
    assert typed_answers.jobs(text, 7) == [2, 3, 4]


def test_an_order_is_checked_from_0_or_from_1():
    from_one = check(carlier.sample(), "6 1 2 3 4 5 7")
    assert (from_one.given.cmax, from_one.optimum, from_one.optimal) == (53, 50, False)
    assert check(carlier.sample(), "5 2 1 3\n0 4 6").optimal
    claimed = check(carlier.sample(), "50\n6 1 2 3 4 5 7").verdict
    assert [said.key for said in claimed] == ["check.longer", "check.claim_wrong"]
    assert check(carlier.sample(), "6 3 2 4 1 5 7", time_limit=0).optimum is None
    with pytest.raises(
        CarlierError, match=r"from 0 to 6 once\. Missing: 4, 6\. Repeated: 0\. No such job: 9"
    ):
        check(carlier.sample(), "5 2 1 3 0 0 9")

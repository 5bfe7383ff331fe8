"""Practice and worksheets under the labs' recursion, and with due dates."""

import io
import re

import pytest
from pypdf import PdfReader

import carlier
from carlier.export.worksheets import worksheet_files
from carlier.lesson.methods import words_about
from carlier.messages import LANGUAGES, Words
from carlier.practice.attempt import Attempt
from carlier.practice.exercises import LEVELS, ExerciseRequest, variants
from carlier.solver import events
from carlier.solver.options import Options

LAB = Options(method="lab")
# The textbook's example, worked by hand.
FIRST_CALL = ["6 1 2 3 4 5 7", "53", "2 5", "1", "2 3 4", "28", "49", "yes"]
SECOND_CALL = ["6 3 2 4 1 5 7", "50", "2 3", "3", "2", "19", "51", "no", "32", "50", "no"]
BACK_IN_THE_ROOT = ["1", "38", "53", "no"]


def after(answers, instance=None, options=LAB):
    attempt = Attempt(instance or carlier.sample(), options)
    for answer in answers:
        attempt.answer(answer)
    return attempt


def test_the_recursion_can_be_worked_through():
    attempt = after(FIRST_CALL + SECOND_CALL + BACK_IN_THE_ROOT)
    assert attempt.question is None and attempt.first_try.total() == 23 and attempt.weak == []


@pytest.mark.parametrize(
    ("answers", "mistake"),
    [
        ([*FIRST_CALL[:6], "38"], "no_tail"),
        ([*FIRST_CALL, *SECOND_CALL[:6], "49"], "unchanged"),
        ([*FIRST_CALL, *SECOND_CALL[:9], "58"], "not_restored"),
        ([*FIRST_CALL, *SECOND_CALL[:10], "yes"], "strict"),
        ([*FIRST_CALL, *SECOND_CALL, "3"], "inner_c"),
    ],
)
def test_its_own_slips_are_named(answers, mistake):
    [(kind, message)] = after(answers).feedback
    assert (kind, message.key) == ("bad", f"mistake.{mistake}")


def test_judging_a_by_the_old_ub_is_named():
    attempt = Attempt(carlier.sample("every-fate"), LAB)
    stale = []
    while question := attempt.question:
        if question.name == "called" and question.right == "no":
            stale.append(question.diagnose("yes").key)
        attempt.reveal()
    assert "mistake.stale_ub" in stale


def test_with_due_dates_the_answers_are_latenesses_and_due_dates():
    base = carlier.sample()
    instance = carlier.Instance(base.r, base.p, base.q, max_due=60)  # d = 53 34 36 39 52 43 60
    answers = [
        "6 1 2 3 4 5 7",
        "-7",
        "2 5",
        "1",
        "2 3 4",
        "LB = −11",
        "no",
        "22",
        "-7",
        "yes",
        "28",
    ]
    assert after(answers, instance, Options()).first_try.total() == len(answers)
    assert after([answers[0], "37"], instance).feedback[0][1].key == "mistake.no_tail"


@pytest.mark.parametrize("lang", LANGUAGES)
@pytest.mark.parametrize("options", [Options(), LAB])
def test_with_due_dates_no_question_speaks_of_tails(lang, options):
    base = carlier.sample("every-fate")
    instance = carlier.Instance(base.r, base.p, base.q, max_due=60)
    words, attempt = words_about(instance, Words(lang), options), Attempt(instance, options)
    texts = [words.text(key, position=1, job=1, r=1, t=1) for key in Words().section("mistake")]
    while question := attempt.question:
        texts += [words.text(each) for each in map(question.said, ("ask", "hint", "worked"))]
        texts += [words.text(f"mistake.{name}") for name, _ in question.mistakes]
        attempt.reveal()
    assert [text for text in texts if re.search(r"\bq(?!ue)|Cmax|\btails?\b|dostarcz", text)] == []


@pytest.mark.parametrize("level", LEVELS)
def test_exercises_have_as_many_calls_as_were_asked_for(level):
    request = LEVELS[level].under("lab")
    run = list(carlier.events(next(variants(request)), method="lab"))
    assert sum(isinstance(event, events.NodeSelected) for event in run) == request.iterations


def test_the_worksheet_and_its_key_follow_the_recursion():
    files = worksheet_files(ExerciseRequest(5, 3, features=("backtrack",), method="lab"), Words())
    tasks, key = (
        " ".join(page.extract_text() for page in PdfReader(io.BytesIO(files[name])).pages)
        for name in ("tasks.pdf", "key.pdf")
    )
    assert "child B first" in tasks and "restored to" in tasks and "tests" not in tasks
    assert "restore" in key and "never called" in key


def test_what_has_no_exercises_says_so_and_names_another_method():
    with pytest.raises(carlier.CarlierError, match=r"Baker and Su.*“textbook” or “lab”"):
        Attempt(carlier.sample(), Options(method="baker-su"))
    with pytest.raises(carlier.CarlierError, match="“textbook” or “lab”"):
        ExerciseRequest(5, 2, method="baker-su")
    with pytest.raises(carlier.CarlierError, match="no elimination tests"):
        ExerciseRequest(5, 2, features=("test",), method="lab")

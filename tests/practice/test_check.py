"""Orders written in a file's own names and ids."""

import pytest

from carlier import CarlierError, Instance
from carlier.lesson.methods import words_about
from carlier.messages import Words
from carlier.practice.check_order import check


def named(*names):
    return Instance([0, 2, 3], [6, 3, 4], [4, 12, 9], names=names)


@pytest.mark.parametrize(
    ("names", "text"),
    [
        ("ABC", "B C A"),
        ("ABC", "bca"),
        ("ABC", "order: ['B', 'C', 'A']"),
        ("ABC", "B -> C -> A"),
        ("ABC", "19\nB-C-A"),
        ("ABC", "2 3 1"),
        ("ABC", "1 2 0"),
        (["10", "20", "30"], "π = (20, 30, 10)"),
        (["10", "20", "30"], "20 30 10 19"),
        (["2", "0", "1"], "0 1 2"),
        (["2", "3", "4"], "3 4 2"),
        (["J3", "J1", "J2"], "1 2 3"),
        (["J3", "J1", "J2"], "j1, j2, j3"),
        (["a", "A", "b"], "A b a"),
        (["Cut", "Cut wood", "wood"], "Cut wood, wood, Cut"),
        (["x: 1", "x-2", "ż, b"], "x-2, ż, b, x: 1"),
        (["A", "A", "B"], "2 3 1"),
    ],
)
def test_the_same_order_however_it_is_written(names, text):
    assert check(named(*names), text).given.order == (2, 3, 1)


def test_numbers_that_are_not_the_files_own_are_said_to_be_places():
    assert "places" in Words().text(check(named("10", "20", "30"), "2 3 1").verdict[-1])
    assert len(check(named("0", "1", "2"), "1 2 0").verdict) == 1


@pytest.mark.parametrize(
    ("names", "text", "said"),
    [
        ("ABC", "B B X", "Missing: A, C. Repeated: B. No such job: X."),
        (["10", "20", "30"], "20 30", "jobs 10, 20, 30 once. Missing: 10."),
        ("ABC", "1 2", "from 1 to 3 once. Missing: 3."),
        ("ABC", " ", "Type an answer"),
    ],
)
def test_faults_are_told_in_the_same_terms(names, text, said):
    with pytest.raises(CarlierError, match=said):
        check(named(*names), text)


def test_due_dates_give_the_lmax_of_the_order_and_of_the_better_one():
    instance = Instance.from_due_dates([0, 1], [4, 2], [9, 3])
    [verdict] = check(instance, "1 2").verdict
    assert "Lmax = 3. The optimum is 0," in words_about(instance, Words()).text(verdict)

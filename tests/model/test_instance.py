import numpy as np
import pytest

import carlier
from carlier import CarlierError, Instance


@pytest.mark.parametrize(
    ("r", "said"),
    [
        ([0, -1], "Job 2: r is -1, but it cannot be negative"),
        ([0, 1.5], "Job 2: r is 1.5, but it must be a whole number"),
        ([0, "1"], "Job 2: r is “1”, which is not a number"),
        ([0, True], "not a number"),
        ([0, float("nan")], "whole number"),
        ([0, 10**12 + 1], "above the limit"),
        ([0], "counts are 1, 2 and 2"),
        (None, "r must be a list"),
    ],
)
def test_bad_data_is_named(r, said):
    with pytest.raises(CarlierError, match=said):
        Instance(r=r, p=[1, 1], q=[0, 0])


def test_numpy_and_whole_floats_become_plain_integers():
    instance = Instance(r=np.array([0, 1]), p=[2.0, 3.0], q=range(2))
    assert {type(value) for value in instance.r + instance.p + instance.q} == {int}


def test_due_dates_give_lmax():
    instance = Instance.from_due_dates([0, 1, 3, 5], [4, 2, 6, 5], [8, 12, 11, 10])
    assert instance.q == (4, 0, 1, 2)
    assert instance.lmax(carlier.solve(instance).cmax) == 5


def test_due_dates_may_be_negative():
    instance = Instance.from_due_dates([0, 1], [4, 2], [-2, -7])
    assert instance.lmax(carlier.solve(instance).cmax) == 10  # job 2 first ends at 3
    with pytest.raises(CarlierError, match="further apart"):
        Instance.from_due_dates([0, 1], [4, 2], [-(10**12), 1])


@pytest.mark.parametrize(
    "wrong",
    [
        {"names": None},
        {"names": 3},
        {"max_due": "9"},
        {"max_due": [9]},
        {"max_due": float("nan")},
        {"r": np.array(0)},
        {"r": [[0]]},
        {"r": [1j]},
        {"r": [10**5000]},
    ],
    ids=lambda wrong: next(iter(wrong)),
)
def test_arguments_of_the_wrong_type_get_our_own_error(wrong):
    with pytest.raises(CarlierError) as caught:
        Instance(**{"r": [0], "p": [1], "q": [0]} | wrong)
    assert next(iter(wrong)) in str(caught.value)


def test_any_iterable_will_do_and_names_need_not_be_text():
    instance = Instance(iter([0]), (1,), {2}, name=3, names=np.array([7]), max_due=np.float64(9))
    assert (instance.name, instance.names, instance.lmax(3)) == ("3", ("7",), -6)


def test_jobs_are_labelled_by_name_only_if_names_tell_them_apart():
    def labels(*names):
        return Instance([0, 0], [1, 1], [0, 0], names=names).labels([2, 1])

    assert labels("A", "B") == ["B", "A"]
    assert labels() == labels("A", "A") == labels("A", "") == ["2", "1"]

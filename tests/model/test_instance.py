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

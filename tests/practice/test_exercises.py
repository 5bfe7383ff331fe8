import hashlib
from dataclasses import replace
from itertools import combinations

import pytest

from carlier import CarlierError
from carlier.compare import experiment
from carlier.model import Data
from carlier.practice import variant_search
from carlier.practice.exercises import FEATURES, LEVELS, ExerciseRequest, easier, variants
from carlier.solver.events import TestsRun
from carlier.solver.search import iterations


def working(data, rename=lambda j: j):
    return [
        (iteration.node.name, [rename(j) for j in iteration.schedule.order])
        for iteration in iterations(data)
    ]


def test_variants_differ_have_the_length_asked_and_no_tie_matters():
    made = list(variants(ExerciseRequest(7, 3, count=10, seed=4)))
    assert made == list(variants(ExerciseRequest(7, 3, count=10, seed=4)))
    assert len({(each.r, each.p, each.q) for each in made}) == 10
    for each in made:
        assert each.n == 7 and len(working(each)) == 3 and max(each.r + each.p + each.q) <= 30
        # Numbering the jobs backwards reverses every tie between jobs.
        assert working(Data(each.r[::-1], each.p[::-1], each.q[::-1]), lambda j: 8 - j) == working(
            each
        )


@pytest.mark.parametrize(
    ("wanted", "digest"),
    [
        (ExerciseRequest(7, 3, 10, 4), "09b1e3b66446"),
        (ExerciseRequest(6, 2, 5, 2027, ("a-priori",)), "fa9ec56fb7ff"),
        (ExerciseRequest(7, 4, 3, 1, ("a-priori", "test", "backtrack")), "70f0b5ed0ec4"),
    ],
)
def test_a_seed_gives_the_variants_that_it_gave_in_release_ae5db52(wanted, digest):
    made = repr([(each.r, each.p, each.q) for each in variants(wanted)])
    assert hashlib.sha256(made.encode()).hexdigest().startswith(digest)


def test_near_misses_are_annealed_into_variants_that_differ(monkeypatch):
    monkeypatch.setattr(variant_search, "_EFFORT", 1)
    monkeypatch.setattr(variant_search, "_PATIENCE", 200)  # too little for the first stage
    made = list(variants(ExerciseRequest(7, 6, count=3)))
    jobs = [set(zip(each.r, each.p, each.q)) for each in made]
    assert [len(working(each)) for each in made] == [6, 6, 6]
    assert max(len(a & b) for a, b in combinations(jobs, 2)) <= 3


@pytest.mark.slow
def test_ten_iterations_of_seven_jobs_which_the_release_refused():
    made = next(variants(ExerciseRequest(7, 10)))
    backwards = Data(made.r[::-1], made.p[::-1], made.q[::-1])
    assert made.n == 7 and len(working(made)) == 10
    assert working(backwards, lambda j: 8 - j) == working(made)


def test_required_features_are_there():
    works = list(iterations(next(variants(ExerciseRequest(7, 4, features=FEATURES)))))
    assert any(child.a_priori for work in works for child in work.children)
    assert any(c.job != w.found.c for w in works if w.get(TestsRun) for c in w[TestsRun].changes)
    assert any(b.node.parent is not a.node for a, b in zip(works, works[1:]))  # noqa: RUF007


@pytest.mark.parametrize("level", LEVELS)
def test_each_level_gives_exercises(level):
    for seed in range(3):
        made = next(variants(replace(LEVELS[level], seed=seed)))
        assert len(working(made)) == LEVELS[level].iterations


@pytest.mark.parametrize(
    ("wanted", "advice"),
    [
        (ExerciseRequest(2, 6), "fewer iterations"),
        (ExerciseRequest(5, 2, features=("backtrack",)), "Drop one"),
    ],
)
def test_an_impossible_request_says_what_to_loosen(monkeypatch, wanted, advice):
    monkeypatch.setattr(variant_search, "_EFFORT", 1)
    monkeypatch.setattr(variant_search, "_ANNEALING_EFFORT", 1)
    with pytest.raises(CarlierError, match=advice):
        list(variants(wanted))


def test_eta_by_hand():
    values = [(10, 10, 10), (14, 12, 10), (12, 10, 10), (11, 11, 10)]
    seen = [
        experiment.Observation(1, 1, 1, 10, True, dict(zip(("S", "NS", "HS"), v))) for v in values
    ]
    assert experiment.eta_of(seen) == experiment.Eta(0.75, 0.5, 1 / 3)
    assert experiment.mean_error(seen, "S") == pytest.approx(17.5)


def test_the_experiment_shows_the_hard_region():
    means = dict(experiment.iterations_by_spread(list(experiment.observe(30, 8, 1)))["mean"])
    assert means[18] > 2 * max(means[2], means[60])


@pytest.mark.parametrize("method", ["textbook", "lab"])
@pytest.mark.parametrize("jobs", [1, 2, 3, 4])
def test_a_hopeless_request_is_refused_with_no_search_and_names_one_that_can_be_met(jobs, method):
    hopeless, searched = ExerciseRequest(jobs, 10, count=3, method=method), []
    with pytest.raises(CarlierError, match="can be met: jobs 4, iterations 3"):
        list(variants(hopeless, searched.append))
    assert not searched and len(list(variants(easier(hopeless)))) == 3

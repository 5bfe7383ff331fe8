import pytest

from carlier import CarlierError
from carlier.player.practice import answer_practice
from carlier.player.protocol import OrderRequest, PracticeRequest, RunSpec
from carlier.player.reorder import answer_order
from carlier.practice.exercises import request_for, variants
from carlier.practice.variant_search import features_of
from carlier.solver.search import iterations

TEXTBOOK = RunSpec("sample=textbook")


def test_an_order_gets_its_cmax_its_path_and_its_c_and_K():
    schrage = answer_order(OrderRequest(TEXTBOOK, [6, 1, 2, 3, 4, 5, 7]))
    assert schrage.roles == {1: "c", 2: "K", 3: "K", 4: "K"} and not schrage.optimal
    assert "53, the same as S" in schrage.slots["verdict"]
    assert answer_order(OrderRequest(TEXTBOOK, [6, 3, 2, 4, 1, 5, 7])).optimal


@pytest.mark.parametrize("order", [[], [1, 1, 2, 3, 4, 5, 6], [1, 2, 3, 4, 5, 6, -7], [9] * 7])
def test_what_is_no_order_is_refused(order):
    with pytest.raises(CarlierError):
        answer_order(OrderRequest(TEXTBOOK, order))


def test_a_click_on_the_path_means_a_position_and_nothing_is_shown_before_it_is_asked():
    quiz = answer_practice(PracticeRequest(TEXTBOOK, [None, "53"]))
    assert (quiz.ask.picks["job:6"], quiz.ask.picks["job:1"], quiz.ask.most) == ("1", "2", 2)
    assert "critical path" not in quiz.figures["gantt"].alt
    bound_asked = answer_practice(PracticeRequest(TEXTBOOK, [None] * 11))
    assert "1.B" in bound_asked.slots["question"]
    assert "≥ UB" not in bound_asked.figures["gantt"].plot


def test_answers_past_the_end_change_nothing():
    quiz = answer_practice(PracticeRequest(TEXTBOOK, [None] * 100))
    assert (quiz.ask, quiz.number, quiz.weak[0]) == (None, 31, "closing")


@pytest.mark.parametrize(
    ("concepts", "features"),
    [(["tests"], {"test"}), (["choice", "closing", "tests"], {"backtrack", "a-priori", "test"})],
)
def test_a_fresh_exercise_has_what_went_wrong(concepts, features):
    for seed in range(5):
        assert features <= features_of(
            list(iterations(next(variants(request_for(concepts, seed)))))
        )

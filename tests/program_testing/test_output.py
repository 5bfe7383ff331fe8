"""What is taken for the answer, in output as programs really print it."""

import pytest

import carlier
from carlier.model import Data
from carlier.practice.program_testing.cases import FIRST
from carlier.practice.program_testing.find_answer import Ambiguous, habits_of, readings
from carlier.practice.program_testing.processes import ProcessResult
from carlier.practice.program_testing.verdicts import judge, schrage_values
from tests.support import cmax_of, random_instances

TEXTBOOK = carlier.sample()
ORDER, FROM_0 = (6, 3, 2, 4, 1, 5, 7), (5, 2, 1, 3, 0, 4, 6)
ECHO = "7\n" + "".join(f"{r} {p} {q}\n" for r, p, q in zip(TEXTBOOK.r, TEXTBOOK.p, TEXTBOOK.q))


def verdict(text, data=TEXTBOOK, expect="optimum", code=0, err=""):
    return judge(data, ProcessResult(text, err, code, 0, ""), expect)


@pytest.mark.parametrize(
    ("text", "order"),
    [
        ("50", None),
        ("50.0\r\n", None),
        ("Cmax = 50", None),
        ("C_max: 50.", None),
        ("cmax=50", None),
        ("\x1b[32mMakespan 50\x1b[0m", None),
        ("The answer is 50", None),
        ("I make it 50", None),
        ("Read 7 jobs\n50\nDone in 12 ms", None),
        ("n = 7, Cmax = 50, time = 3", None),
        ("Cmax for 7 jobs: 50 (0.002 s)", None),
        ("data.000: 50", None),
        ("Loaded: 7\nnodes: 2\n50\n0.00031", None),
        ("Schrage: 53\nSchrage pmtn: 49\nCarlier: 50", None),
        ("Carlier Cmax = 50\nSchrage Cmax = 53", None),
        ("Iteration 1: Cmax = 53, LB = 49\nIteration 2: Cmax = 50\nCmax = 50", None),
        ("new best: 53\nUB = 53\nCmax = 50", None),
        ("Cmax = 53\nOptimum: 50", None),
        ("Jobs: 1 2 3 4 5 6 7\nCmax = 50", None),
        ("Kolejnosc poczatkowa: 1 2 3 4 5 6 7\nCmax = 50", None),
        ("Input order: 1 2 3 4 5 6 7\nCmax = 50", None),
        ("== Schrage ==\nCmax = 53\n== Carlier ==\nCmax = 50", None),
        ("Carlier's algorithm\nn = 7\nCmax = 50", None),
        ("Cmax 50 iterations 2", None),
        ("Cmax = 50 nodes: 3", None),
        ("Cmax: 50 jobs: 7", None),
        pytest.param("7 1\n" * 20_000 + "Cmax = 50", None, id="a flood of debugging"),
        ("1 5 1\n2 4 3\n6 7 2\nCmax = 50", None),
        ("1 5 1\n2 4 3\n6 3 2 4 1 5 7\nCmax = 50", ORDER),
        ("Schrage: 53\nKolejność: 6 1 2 3 4 5 7\nCarlier: 50", None),
        ("Schrage: 53\n6 1 2 3 4 5 7\nCarlier: 50\n6 3 2 4 1 5 7", ORDER),
        ("Podaj n: Zadanie 1: Zadanie 2: Zadanie 3: 50", None),
        (ECHO + "50", None),
        ("50\n6 3 2 4 1 5 7", ORDER),
        ("6 3 2 4 1 5 7\n50", ORDER),
        ("50 6 3 2 4 1 5 7", ORDER),
        ("(50, [5, 2, 1, 3, 0, 4, 6])", FROM_0),
        ("carl:\n50\n5 2 1 3\n0 4 6", FROM_0),
        ("Cmax = 50 [6, 3, 2, 4, 1, 5, 7]", ORDER),
        ("Cmax = 50\nOrder: 6 -> 3 -> 2 -> 4 -> 1 -> 5 -> 7", ORDER),
        ("pi = 6-3-2-4-1-5-7, Cmax(pi) = 50", ORDER),
        ("Kolejność:\nJ6, J3, J2, J4, J1, J5, J7\nWynik: 50\nCzas: 15", ORDER),
        ("Optimal order: 6 3 2 4 1 5 7\nOptimal Cmax: 50", ORDER),
        ("Schrage order: 6 1 2 3 4 5 7\nCarlier: 50", None),
        ("50\n6\n3\n2\n4\n1\n5\n7", ORDER),
        ("6 3 2 4 1 5 7", ORDER),
    ],
)
def test_a_right_answer_is_found(text, order):
    found = verdict(text)
    assert (found.fault, found.got, found.reading.orders) == ("", 50, (order,) if order else ())
    wrong = verdict(text.replace("50", "51").replace("6 3 2", "6 2 3"))
    assert (wrong.fault, wrong.got) == ("value", 51)


@pytest.mark.parametrize(
    "text", ["53\n50", "53 49 50", "Cmax = 53\nCmax = 50", "a 53, b 50", "best 53\nCmax = 50"]
)
def test_a_doubt_is_not_guessed_away(text):
    with pytest.raises(Ambiguous) as doubt:
        readings(text, TEXTBOOK, "optimum")
    assert {50, 53} <= set(doubt.value.values)


@pytest.mark.parametrize(
    ("expect", "value"), [("optimum", 50), ("schrage", 53), ("preemptive", 49)]
)
def test_each_lab_has_its_line(expect, value):
    found = verdict("Schrage: 53\nSchrage z podziałem: 49\nCarlier: 50", expect=expect)
    assert (found.fault, found.got) == ("", value)


@pytest.mark.parametrize(
    "shape",
    [
        "{v}",
        "{v}\n{o}",
        "{o}\n{v}",
        "{v} {o}",
        "{o} {v}",
        "Cmax = {v}\n{o}",
        "Order: {o}\n{v}",
        "Order: {o}\nPo optymalizacji: {o}\nCmax = {v}",
    ],
)
@pytest.mark.parametrize("first", [0, 1])
def test_a_value_as_small_as_a_jobs_number_is_still_told_from_the_order(shape, first):
    for instance in random_instances(15, 150, sizes=range(1, 4), scales=(1, 2)):
        data = Data(instance.r, tuple(max(1, p) for p in instance.p), instance.q)
        best = carlier.solve(data)
        order = " ".join(str(j - 1 + first) for j in best.order)
        assert verdict(shape.format(v=best.cmax, o=order), data).fault == "", data
        wrong = verdict(shape.format(v=best.cmax + 9, o=order), data)
        assert (wrong.fault, wrong.got) == ("value", best.cmax + 9), data


@pytest.mark.parametrize(
    "shape",
    [
        "0 {last} -1\n{v}",
        "{last} 0 1\nCmax = {v}",
        "Permutacja: {jobs}\nCmax: {v}",
        "Cmax = {v}\nKolejność:\n{rows}",
        "Best schedule: {v}",
        "Czas zakończenia: {v}\nKolejność: {o}",
        "Total time: {v}\nOrder: {o}",
        "Całkowity czas: {v}\nCzas wykonania: 0.000116",
        "Wchodzę do Carliera, poziom 0\nblok krytyczny: 3\nDługość uszeregowania: {v}",
    ],
)
def test_the_first_case_shows_how_to_read_the_small_ones(shape):
    def printed(data, error=0):
        best = carlier.solve(data)
        jobs = [tuple(data.job(j)) for j in best.order]
        rows = "\n".join(" ".join(map(str, job)) for job in jobs)
        order = " ".join(map(str, best.order))
        return shape.format(v=best.cmax + error, o=order, jobs=jobs, rows=rows, last=data.n - 1)

    for error, fault in ((0, ""), (1, "value")):
        habits = habits_of(printed(FIRST, error), FIRST, "optimum", carlier.solve(FIRST).cmax)
        for instance in random_instances(15, 100, sizes=range(1, 5), scales=(1, 2)):
            data = Data(instance.r, tuple(max(1, p) for p in instance.p), instance.q)
            ending = ProcessResult(printed(data, error), "", 0, 0, "")
            assert judge(data, ending, "optimum", habits).fault == fault, ending.out


@pytest.mark.parametrize(
    ("text", "fault", "findings"),
    [
        ("53", "value", ["schrage_for_optimum"]),
        ("49", "value", ["below_optimum", "preemptive"]),
        ("48", "value", ["below_optimum"]),
        ("52", "value", []),
        ("50\n6 1 2 3 4 5 7", "order", ["other_cmax"]),
        ("50\n6 3 3 4 1 5 7", "order", ["no_order"]),
        ("Cmax = 50\nOrder: 6 3 2", "order", ["no_order"]),
        ("None", "silent", []),
    ],
)
def test_a_diagnosis_says_only_what_the_evidence_supports(text, fault, findings):
    found = verdict(text)
    assert (found.fault, [each.key.rpartition(".")[2] for each in found.findings]) == (
        fault,
        findings,
    )


def test_an_exit_code_alone_is_no_crash():
    assert verdict("50", code=3).fault == ""
    assert (
        verdict("50", code=1, err="Traceback").fault == verdict("50", code=-11).fault == "crashed"
    )
    assert verdict("50", err="a warning").fault == ""


def test_waiting_for_enter_after_a_right_answer_is_no_crash():
    err = "Traceback\nEOFError: EOF when reading a line\n"
    faults = [verdict(out, code=1, err=err).fault for out in ("50\nPress Enter", "Job 8: ", "")]
    assert faults == ["", "crashed", "crashed"]


def test_any_tie_rule_of_schrages_is_right_and_nothing_else():
    tied = Data(r=(0, 0, 1), p=(1, 5, 1), q=(2, 2, 9))
    assert schrage_values(tied) == {cmax_of(tied, (1, 3, 2)), cmax_of(tied, (2, 3, 1))} == {11, 15}
    faults = [
        verdict(text, tied, "schrage").fault for text in ("11", "15\n2 3 1", "12", "16\n2 1 3")
    ]
    assert faults == ["", "", "value", "value"]

"""What is taken for the answer, in output as programs really print it."""

import pytest

import carlier
from carlier.model import Data
from carlier.practice.program_testing.data_files import data_file_of
from carlier.practice.program_testing.find_answer import UnclearAnswer, format_of
from carlier.practice.program_testing.processes import ProcessResult
from carlier.practice.program_testing.setup_check import SETUP_CASES, samples_of
from carlier.practice.program_testing.verdicts import judge, schrage_values
from carlier.solver.schrage import preemptive, schrage
from tests.support import cmax_of, random_instances

TEXTBOOK = carlier.sample()
SMALL = [
    Data(each.r, tuple(max(1, p) for p in each.p), each.q)
    for each in random_instances(15, 40, sizes=range(1, 6), scales=(1, 2))
]


def printed(shape, data, value=None, order=None):
    best, first = carlier.solve(data), schrage(data)
    order = order or best.order
    return shape.format(
        v=best.cmax if value is None else value,
        s=first.cmax,
        lb=preemptive(data),
        n=data.n,
        o=" ".join(map(str, order)),
        from_0=[j - 1 for j in order],
        dashed="-".join(map(str, order)),
        lines="\n".join(map(str, order)),
        so=" ".join(map(str, first.order)),
        all=" ".join(map(str, data.jobs)),
        rows="\n".join(" ".join(map(str, data.job(j))) for j in order),
        log="\n".join(f"Iteration {k}: Cmax = {first.cmax + k}" for k in range(data.n)),
    )


def result(text, code=0, err=""):
    return ProcessResult(text, err, code, 0, "")


def learnt(shape, expect="optimum", wanted=None):
    results = {data: result(printed(shape, data)) for data in SETUP_CASES}
    return format_of(samples_of(results, expect), expect, wanted)


VALUES = [
    *("{v}", "{v}.0\r\n", "C_max: {v}.", "cmax={v}", "\x1b[32mMakespan {v}\x1b[0m"),
    *("I make it {v}", "Read {n} jobs\n{v}\nDone in 12 ms", "n = {n}, Cmax = {v}, time = 3"),
    *("Cmax for {n} jobs: {v} (0.002 s)", "data.000: {v}", "nodes: 2\n{v}\n0.00031"),
    *("Schrage: {s}\nSchrage pmtn: {lb}\nCarlier: {v}", "Carlier Cmax = {v}\nSchrage Cmax = {s}"),
    *("{log}\nCmax = {v}", "new best: {s}\nUB = {s}\nCmax = {v}", "Cmax = {s}\nOptimum: {v}"),
    *("{s} {lb} {v}", "{v}\n{s}", "Cmax = {s}\nUB = {v}", "Total time: {v}", "Best schedule: {v}"),
    *("== Schrage ==\nCmax = {s}\n== Carlier ==\nCmax = {v}", "Permutacja: {all}\nCmax: {v}"),
    *("Schrage: {s}\nKolejność: {so}\nCarlier: {v}", "Cmax = {v}\nKolejność:\n{rows}"),
    *("{n}\n{rows}\n{v}", "Cmax = {v}\nCmax = {v}\nSuma: 1000", "Carlier: {v}\noptimal: 228"),
]
WITH_ORDERS = [
    *("{v}\n{o}", "{o}\n{v}", "{v} {o}", "({v}, {from_0})", "carl:\n{v}\n{lines}"),
    *("pi = {dashed}, Cmax(pi) = {v}", "Kolejność:\n{o}\nWynik: {v}\nCzas: 15"),
    "Schrage: {s}\n{so}\nCarlier: {v}\n{o}",
]


@pytest.mark.parametrize("shape", VALUES + WITH_ORDERS)
def test_a_right_answer_is_found_however_small_and_a_wrong_one_too(shape):
    where = learnt(shape)
    assert bool(where.orders) == (shape in WITH_ORDERS)
    for data in (TEXTBOOK, *SMALL):
        assert judge(data, result(printed(shape, data)), "optimum", where).fault == "", data
        low = carlier.solve(data).cmax - 1
        wrong = judge(data, result(printed(shape, data, low)), "optimum", where)
        assert (wrong.fault, wrong.got) == ("value", low), data


@pytest.mark.parametrize("shape", [*WITH_ORDERS, "{o}"])
def test_an_order_is_held_against_the_value(shape):
    text = printed(shape, TEXTBOOK, order=(6, 1, 2, 3, 4, 5, 7))
    found = judge(TEXTBOOK, result(text), "optimum", learnt(shape))
    assert (found.fault, found.got) == (("value", 53) if shape == "{o}" else ("order", 50))


@pytest.mark.parametrize("shape", ["", "61\n67", "Cmax = 0", "{n} {all}", "Schrage: {s}"])
def test_output_that_does_not_follow_the_instance_proves_nothing(shape):
    assert learnt(shape) is None


@pytest.mark.parametrize("shape", ["first {s}\nsecond {lb}", "Cmax = 0\nUB {v}"])
def test_a_doubt_is_not_guessed_away_and_a_label_settles_it(shape):
    with pytest.raises(UnclearAnswer) as unclear:
        learnt(shape)
    label = unclear.value.labels[-1]
    assert [place.label for place in learnt(shape, wanted=label.upper() + ":").values] == [label]


@pytest.mark.parametrize(
    ("expect", "value"), [("optimum", 50), ("schrage", 53), ("preemptive", 49)]
)
def test_each_lab_has_its_line(expect, value):
    shape = "Schrage: {s}\nSchrage z podziałem: {lb}\nCarlier: {v}"
    found = judge(TEXTBOOK, result(printed(shape, TEXTBOOK)), expect, learnt(shape, expect))
    assert (found.fault, found.got) == ("", value)


def verdict(text, data=TEXTBOOK, expect="optimum", **ending):
    return judge(data, result(text, **ending), expect, learnt("Cmax {v}\nOrder {o}"))


@pytest.mark.parametrize(
    ("text", "fault", "findings"),
    [
        ("Cmax 53", "value", ["schrage_for_optimum"]),
        ("Cmax 49", "value", ["below_optimum", "preemptive"]),
        ("Cmax 48", "value", ["below_optimum"]),
        ("Cmax 52", "value", []),
        ("Cmax 50\nOrder 6 1 2 3 4 5 7", "order", ["other_cmax"]),
        ("Cmax 50\nOrder 6 3 3 4 1 5 7", "order", ["no_order"]),
        ("Cmax 50\nOrder: 6 3 2", "order", ["no_order"]),
        ("None", "silent", []),
    ],
)
def test_a_diagnosis_says_only_what_the_evidence_supports(text, fault, findings):
    found = verdict(text)
    assert found.fault == fault
    assert [each.key.rpartition(".")[2] for each in found.findings] == findings


def test_an_exit_code_alone_is_no_crash():
    assert verdict("Cmax 50", code=3).fault == verdict("Cmax 50", err="a warning").fault == ""
    assert verdict("Cmax 50", code=1, err="Traceback").fault == "crashed"
    assert verdict("Cmax 50", code=-11).fault == "crashed"


def test_waiting_for_enter_after_a_right_answer_is_no_crash():
    err = "Traceback\nEOFError: EOF when reading a line\n"
    faults = [verdict(out, code=1, err=err).fault for out in ("Cmax 50\nEnter", "Job 8: ", "")]
    assert faults == ["", "crashed", "crashed"]


def test_any_tie_rule_of_schrages_is_right_and_nothing_else():
    tied = Data(r=(0, 0, 1), p=(1, 5, 1), q=(2, 2, 9))
    assert schrage_values(tied) == {cmax_of(tied, (1, 3, 2)), cmax_of(tied, (2, 3, 1))} == {11, 15}
    texts = ("Cmax 11", "Cmax 15\nOrder 2 3 1", "Cmax 12", "Cmax 16\nOrder 2 1 3")
    assert [verdict(text, tied, "schrage").fault for text in texts] == ["", "", "value", "value"]


@pytest.mark.parametrize(
    ("theirs", "ours"),
    [
        (b"3\n1 2 3\n4 5 6\n7 8 9", b"2\n10 30 50\n20 40 60"),
        (b"1 3\r\n 1\t2\t3 \r\n", b"2 3\r\n 10\t30\t50 \r\n 20\t40\t60 \r\n"),
        (b"\xef\xbb\xbf1\n\n1 2 3\n", b"\xef\xbb\xbf2\n\n10 30 50\n\n20 40 60\n"),
        (b"id;p;r;q\n1;2;3;4\n2;2;3;4\n", b"id;p;r;q\n1;30;10;50\n2;40;20;60\n"),
        (
            b"data.000:\n1\n1 2 3\n\ncarl:\n228\n1 3 2\n\ndata10\n1\n1 2 3\n\xb3{}",
            b"data.000:\n2\n10 30 50\n20 40 60\n\ncarl:\n228\n1 3 2\n\n"
            b"data10\n2\n10 30 50\n20 40 60\n\xb3{}",
        ),
    ],
)
def test_a_case_takes_the_place_of_each_block_and_all_else_is_kept(theirs, ours):
    assert data_file_of(theirs).content_for(Data((10, 20), (30, 40), (50, 60))) == ours


@pytest.mark.parametrize(
    "content", [b"", b"228\n", b"notes\n1 2 3\nmore", b"2 4\n5 2 3 4\n9 1 1 1\n"]
)
def test_a_file_without_jobs_is_left_alone(content):
    assert data_file_of(content) is None

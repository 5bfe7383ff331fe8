import json
import socket
import subprocess
import sys

import pytest

from carlier.cli import main
from tests.support import ROOT


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "two.txt").write_text("data.1\n1\n0 1 2\ncarl:\n4\ndata.2\n2\n0 4 3\n1 2 9\n")
    (tmp_path / "bad.txt").write_text("2\n0 4 3\n1 -2 9\n")

    def call(*arguments):
        code = main([str(each) for each in arguments])
        return (code, *capsys.readouterr())

    return call


def test_trace(run):
    assert "q1 := max{7, 17 + 21} = 38  (6.71)" in run("trace", "textbook")[1]
    assert "Permutacja optymalna" in run("trace", "textbook", "--lang", "pl")[1]
    traced = json.loads(run("trace", "textbook", "--json", "--mirror", "--edge-finding")[1])
    assert (traced["cmax"], traced["optimal"], "edges" in traced["iterations"][1]) == (
        50,
        True,
        True,
    )


def test_a_trace_cut_short_claims_no_optimum(run):
    text = run("trace", "textbook", "--max-iterations", 1)[1]
    assert "49 ≤ optimum ≤ 53" in text and "Iteration 2" not in text and "optimal order" not in text
    assert not json.loads(run("trace", "textbook", "--max-iterations", 1, "--json")[1])["optimal"]


def test_solve(run):
    _, second = json.loads(run("solve", "two.txt", "--json")[1])
    wanted = {"name": "data.2", "n": 2, "schrage": 15, "preemptive": 12, "cmax": 12}
    assert second.items() >= {**wanted, "order": [2, 1], "optimal": True, "lower_bound": 12}.items()
    assert "Cmax = 3. The file differs: 4." in run("solve", "two.txt", "--instance", "data.1")[1]
    assert "Not proved in time" in run("solve", "textbook", "--time-limit", 0)[1]


def test_what_generate_prints_solve_reads(run, tmp_path):
    (tmp_path / "lab.txt").write_text(run("generate", "--jobs", 8, "--seed", 1)[1])
    assert json.loads(run("solve", "lab.txt", "--json")[1])[0]["cmax"] == 147


def test_check(run):
    checked = json.loads(run("check", "textbook", "--order", "6 1 2 3 4 5 7", "--json")[1])
    assert (checked["cmax"], checked["optimum"]) == (53, 50)


def test_export_and_worksheet(run, tmp_path):
    run("export", "textbook", "-o", "tree.svg", "--figure", "tree", "--iteration", 1)
    drawn = (tmp_path / "tree.svg").read_text("utf-8")
    assert "1.B" in drawn and "2.A" not in drawn
    run("worksheet", "--jobs", 4, "--iterations", 2, "--count", 2, "--seed", 1, "-o", "a/b")
    written = sorted(path.name for path in (tmp_path / "a/b").iterdir())
    assert written == ["key.pdf", "tasks.pdf", "variant-1.txt", "variant-2.txt"]


@pytest.mark.parametrize(
    ("command", "said"),
    [
        ("solve bad.txt", "bad.txt: Line 3: p is -2"),
        ("solve bad.txt --lang pl", "Wiersz 3"),
        ("solve gone.txt", "Cannot read gone.txt"),
        ("solve textbok", "neither a file nor a sample"),
        ("solve textbook --time-limit -1", "0 seconds or more"),
        ("trace two.txt", "--instance: data.1, data.2"),
        ("trace two.txt --instance data.9", "no instance “data.9”"),
        ("trace textbook --max-iterations 0", "must be from 1"),
        ("generate --jobs 5 --seed 0", "seed must be from 1"),
        ("check textbook --order 1,2,3", "Missing: 4, 5, 6, 7"),
        ("export textbook -o x.doc", "must end in one of"),
        ("export textbook -o x.svg", "--figure"),
        ("export textbook -o x.svg --figure tree --iteration 3", "no iteration 3"),
        ("export textbook -o no/x.svg --figure tree", "Cannot write no/x.svg"),
        ("worksheet --jobs 40 --iterations 2 --count 1 --seed 1 -o x", "jobs must be from 1 to 12"),
    ],
)
def test_bad_input_exits_2_with_one_message(run, command, said):
    code, out, error = run(*command.split())
    assert (code, out, error.count("\n")) == (2, "", 1) and said in error


def test_a_port_in_use_is_named(run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        code, _, error = run("--port", taken.getsockname()[1], "--no-browser")
    assert code == 2 and "Cannot listen" in error


def test_solving_loads_no_drawing_library():
    script = (
        "import sys, carlier.cli; carlier.cli.main(['solve', 'textbook']);"
        "sys.exit(str({'streamlit', 'plotly', 'matplotlib', 'networkx'} & set(sys.modules)))"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, cwd=ROOT)
    assert done.stderr.strip() == "set()"


def test_notes_go_to_stderr_and_into_json_in_the_same_words(run, tmp_path):
    (tmp_path / "a.txt").write_text("0 4 3\n1 2 9\nSuma 1 6 12\n")
    _, out, error = run("solve", "a.txt", "--json", "--lang", "pl")
    [solved] = json.loads(out)
    assert error.splitlines() == [f"carlier: {note}" for note in solved["notes"]]
    assert solved["n"] == 2 and "r p q" in error and "Wiersz 3" in error


def test_a_refusal_quotes_the_header_and_gives_columns_that_fit(run, tmp_path):
    (tmp_path / "a.csv").write_text("Nr;Gewicht;Dauer;Ankunft;due\n1;1;4;0;8\n2;1;2;1;6\n")
    code, _, error = run("solve", "a.csv")
    assert code == 2 and "Line 1: “Nr;Gewicht;Dauer;Ankunft;due”" in error
    assert '--columns "id ? ? ? d"' in error  # a guess, once copied, could give a wrong optimum
    assert run("solve", "a.csv", "--columns", "id ? ? ? d")[0] == 2
    assert "Lmax = −1" in run("solve", "a.csv", "--columns", "id - p r d")[1]


@pytest.mark.parametrize(("first", "second"), [("10", "20"), ("0", "1"), ("Cut wood", "Glue")])
def test_orders_are_printed_and_taken_as_the_file_names_the_jobs(run, tmp_path, first, second):
    (tmp_path / "a.csv").write_text(f"id,r,p,q\n{first},0,4,3\n{second},1,2,9\n")
    order = run("solve", "a.csv")[1].partition("Order: ")[2].strip()
    assert order.replace(",", "") == f"{second} {first}"
    assert "optimal: Cmax = 12" in run("check", "a.csv", "--order", order)[1]
    assert f"A better order: {order}" in run("check", "a.csv", "--order", f"{first} {second}")[1]
    traced = run("trace", "a.csv")[1]
    assert f"1 = {first}, 2 = {second}" in traced and traced.strip().endswith(order)
    [solved] = json.loads(run("solve", "a.csv", "--json")[1])
    assert (solved["order"], solved["order_names"]) == ([2, 1], [second, first])


def test_a_second_number_that_cannot_be_cmax_is_no_answer(run, tmp_path):
    (tmp_path / "a.txt").write_text("2 1\n0 4 3\n1 2 9\n")
    _, out, error = run("solve", "a.txt")
    assert "The file" not in out and "second number (1)" in error

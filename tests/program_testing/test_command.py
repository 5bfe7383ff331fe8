"""`carlier test`, on real programs."""

import io
import json
import os
import shutil
import signal
import subprocess
import sys
import time
from contextlib import redirect_stdout, suppress
from functools import partial
from itertools import islice
from pathlib import Path
from urllib.parse import parse_qsl, urlparse

import pytest

import carlier
from carlier.cli import main
from carlier.instances import links
from carlier.practice.program_testing import processes
from carlier.practice.program_testing.cases import cases
from carlier.solver.schrage import preemptive, schrage
from tests.support import brute_force, program

pytestmark = pytest.mark.slow
PROGRAMS = Path(__file__).parent / "programs"
PYTHON = [sys.executable, "-IS"]
READS = "import sys; n, *v = map(int, {}.read().split()); r, p, q = v[::3], v[1::3], v[2::3]\n"
SOLVES = """from itertools import permutations
def cmax(order):
    t = 0
    return max((t := max(t, r[j]) + p[j]) + q[j] for j in order)
print(min(map(cmax, permutations(range(n)))))
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    shutil.copytree(PROGRAMS, tmp_path / "lab")
    monkeypatch.chdir(tmp_path / "lab")
    return tmp_path / "lab"


@pytest.fixture
def run(capsys):
    def run(*arguments):
        status = main(["test", *arguments])
        return status, *capsys.readouterr()

    return run


@pytest.fixture
def student_in_process(monkeypatch):
    """Diagnosing takes hundreds of runs. Those of student.py are made here, with no new process."""
    code = compile((PROGRAMS / "student.py").read_text(), "student.py", "exec")
    run_process = processes.run

    def run(command, seconds, meanwhile, *, stdin, **place):
        arguments, out = command[len(PYTHON) :], io.StringIO()
        if arguments[0] == "student.py" and "same-child" not in arguments:
            with monkeypatch.context() as patch, redirect_stdout(out), suppress(Exception):
                patch.setattr(sys, "argv", arguments)
                patch.setattr(sys, "stdin", io.StringIO(Path(stdin.name).read_text()))
                exec(code, {})
                meanwhile()
                return processes.ProcessResult(out.getvalue(), "", 0, seconds=0.01, cut="")
        return run_process(command, seconds, meanwhile, stdin=stdin, **place)  # for a real crash

    monkeypatch.setattr(processes, "run", run)


def student(*arguments):
    return ["--", *PYTHON, "student.py", *arguments]


def with_two_jobs(statement):
    """A right program, which does this when there are two jobs."""
    return [
        "--",
        *PYTHON,
        "-c",
        f"{READS.format('sys.stdin')}if n == 2:\n    {statement}\n{SOLVES}",
    ]


def answer_of(command, data):
    rows = "".join(f"{r} {p} {q}\n" for r, p, q in zip(*data))
    text = f"{len(data[0])}\n{rows}"
    out = subprocess.run(command, input=text, text=True, capture_output=True, check=True).stdout
    return int(out.split()[-1])


@pytest.mark.parametrize(
    ("mistake", "named"),
    [
        ("c-at-0", "c at index 0"),
        ("stops-early", "stops at the first call"),
        ("no-restore-r", "r of job c is not restored"),
        ("no-restore-q", "q of job c is not restored"),
        ("wrong-job", "into the wrong job"),
        ("ub-by-value", "passed by value"),
        ("prints-bound", "bound is printed as the result"),
        ("twins", "equal data are confused"),
    ],
)
@pytest.mark.usefixtures("student_in_process")
def test_each_mistake_gets_a_true_counterexample_and_is_named(run, mistake, named):
    status, out, _ = run("--json", *student(mistake))
    assert named in out
    found = json.loads(out)["counterexample"]
    instance = carlier.Instance(found["r"], found["p"], found["q"])
    assert status == 1 and instance.n <= 7 and min(instance.p) >= 1
    assert found["expected"] == brute_force(instance)
    if json.loads(out)["fault"] != "crashed":
        got = answer_of(student(mistake)[1:], (instance.r, instance.p, instance.q))
        assert found["got"] == got != found["expected"]


@pytest.mark.usefixtures("student_in_process")
def test_no_job_can_go_and_no_number_can_fall(run):
    found = json.loads(run("--json", *student("stops-early"))[1])["counterexample"]
    data = [found[name] for name in "rpq"]
    smaller = [[column[:j] + column[j + 1 :] for column in data] for j in range(len(data[0]))]
    for k, column in enumerate(data):
        for j, value in enumerate(column):
            if value > (k == 1):
                smaller.append(
                    [*data[:k], [*column[:j], value - 1, *column[j + 1 :]], *data[k + 1 :]]
                )
    for each in smaller:
        assert answer_of(student("stops-early")[1:], each) == brute_force(carlier.Instance(*each))


@pytest.mark.usefixtures("student_in_process")
def test_the_report_has_the_instance_both_answers_a_diagnosis_and_a_link(run):
    status, out, _ = run(*student("c-at-0"))
    link = links.parse(dict(parse_qsl(urlparse(out.split()[-1]).query)))
    instance = link.instance
    assert status == 1 and link.options.method == "lab" and instance.n == 2
    assert f"    {instance.r[1]} {instance.p[1]} {instance.q[1]}\n" in out
    assert f"Your answer is {schrage(instance).cmax}, from the line “Cmax = " in out
    assert f"The right answer is {brute_force(instance)}," in out
    assert "equals Schrage's" in out and "index 0" in out
    assert "index 0" not in run(*student("only-schrage"))[1]
    assert "Twoja odpowiedź to" in run("--lang", "pl", *student("c-at-0"))[1]


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (student("last-order"), "on this instance, not"),
        (student("same-child"), "RecursionError"),
        (student("prints-bound"), "below the optimum"),
        (["--expect", "preemptive", *student("only-preemptive", "job-0-running")], "too low"),
        (["--expect", "preemptive", *student("only-schrage")], "without interruptions"),
        (["--expect", "schrage", *student()], "Any other way of breaking ties"),
        (with_two_jobs("import os; os.abort()"), "crashed"),
        (["--timeout", "0.6", *with_two_jobs("while True: pass")], "runs for ever"),
        (with_two_jobs("while True: print('x' * 999)"), "over 1 MB"),
    ],
)
@pytest.mark.usefixtures("student_in_process")
def test_other_faults_are_named(run, arguments, said):
    status, out, _ = run(*arguments)
    assert status == 1 and said in out


@pytest.mark.parametrize("ties", ["lowest", "highest", "shortest"])
@pytest.mark.usefixtures("student_in_process")
def test_right_programs_pass_whatever_their_tie_rule(run, ties):
    status, out, _ = run("--cases", "150", *student(ties, "order"))
    assert status == 0 and "Cases: 150" in out and "not a proof" in out and "“Cmax = " in out
    earlier = run("--expect", "schrage", "--cases", "80", "--json", *student(ties, "only-schrage"))
    assert (earlier[0], json.loads(earlier[1])) == (0, {"cases": 80, "counterexample": None})


def test_a_program_in_c_that_opens_a_labelled_file(run, folder):
    (folder / "data.txt").write_text("the student's own")
    way = ["--input-file", "data.txt", "--layout", "labelled", "--json", "--", "./carlier"]
    compiler = [program("cc", "gcc", "clang"), "-w", "student.c", "-o", "carlier"]
    subprocess.run(compiler, check=True)
    assert run(*way)[0] == 0
    subprocess.run([*compiler, "-DFORGETFUL"], check=True)
    status, out, _ = run(*way)
    found = json.loads(out)["counterexample"]
    instance = carlier.Instance(found["r"], found["p"], found["q"])
    assert status == 1 and instance.n <= 7 and found["got"] > brute_force(instance)
    assert (folder / "data.txt").read_text() == "the student's own"


@pytest.mark.parametrize(
    ("options", "opens", "arguments"),
    [
        ([], "open(sys.argv[1])", ["{}"]),
        ([], "open(sys.argv[1][5:])", ["--in={}"]),
        (["--input-file", "in/data.txt"], "open('in/data.txt')", []),
        (["--input-file", "../data.txt"], "open('../data.txt')", []),
        (["--input-file", "data.txt"], "open(sys.argv[1])", ["data.txt"]),
    ],
)
def test_relative_paths_work_and_no_file_of_the_students_changes(
    run, folder, options, opens, arguments
):
    (folder.parent / "src").mkdir()
    (folder.parent / "src" / "helper.py").write_text("")
    scribbles = "import helper\nfor f in 'out.txt', 'new', helper.__file__: open(f, 'a').write('#')"
    (folder.parent / "src" / "my solver.py").write_text(READS.format(opens) + SOLVES + scribbles)
    for name in ("data.txt", "../data.txt", "out.txt"):
        (folder / name).write_text("mine")

    def files():
        return {path: path.is_file() and path.read_bytes() for path in folder.parent.rglob("*")}

    before = files()
    command = [sys.executable, "-S", "../src/my solver.py", *arguments]
    assert run("--cases", "12", *options, "--", *command)[0] == 0
    assert files() == before


def test_no_shell_is_involved(run, folder):
    code = "import sys; assert sys.argv[1:] == ['$HOME;', '*', '>x', '--']\n" + READS.format(
        "sys.stdin"
    )
    assert (
        run("--cases", "3", "--", *PYTHON, "-c", code + SOLVES, "$HOME;", "*", ">x", "--")[0] == 0
    )


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ([], "after two dashes"),
        (["--", "./nothing"], "no program “./nothing”"),
        (["--", "python3 student.py"], "separate words"),
        (["--", *PYTHON, "studnet.py"], "no file “studnet.py”"),
        (["--", "./student.c"], "Cannot start"),
        (["--input-file", str(Path.home() / "data.txt"), *student()], "relative path"),
        (["--timeout", "0", *student()], "above 0"),
        (["--cases", "0", *student()], "--cases must be"),
        (["--", *PYTHON, "-c", "print(61); print(67)"], "--input-file data.txt"),
        (["--", *PYTHON, "-c", "import os; os.abort()"], "It crashed"),
        (["--timeout", "0.3", "--", *PYTHON, "-c", "while True: pass"], "did not end"),
        (["--", *PYTHON, "-c", "open('in/jobs.txt')"], "--input-file in/jobs.txt --"),
        (["--", *PYTHON, "-c", "print('no such file')"], "no such file"),
    ],
)
def test_what_cannot_be_run_or_understood_exits_with_2(run, arguments, said):
    status, out, err = run(*arguments)
    assert (status, out) == (2, "") and said in err


def is_alive(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", pid], capture_output=True, text=True).stdout
    return state.strip()[:1] not in ("", "Z")


def eventually(holds):
    deadline = time.monotonic() + 30
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@pytest.mark.skipif(os.name != "posix", reason="it uses fork and signals")
@pytest.mark.parametrize("ending", ["itself", "timeout", "SIGINT", "SIGTERM"])
def test_no_process_is_left_behind(tmp_path, ending):
    program("ps")
    log = tmp_path / "pids"
    then = READS.format("sys.stdin") + SOLVES if ending == "itself" else "time.sleep(99)"
    code = (
        "import os, time\nchild = os.fork()\nif not child: time.sleep(99)\n"
        f"print(os.getpid(), child, file=open({str(log)!r}, 'a'), flush=True)\n{then}"
    )
    options = ["--cases", "2", "--timeout", "0.4" if ending == "timeout" else "60"]
    command = [sys.executable, "-m", "carlier", "test", *options, "--", *PYTHON, "-c", code]
    heeds_ctrl_c = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)  # a shell's & ignores it
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, preexec_fn=heeds_ctrl_c)
    eventually(lambda: log.exists() and log.read_text())
    if ending.startswith("SIG"):
        process.send_signal(getattr(signal, ending))
    assert process.wait(60) == {"itself": 0, "timeout": 2}.get(ending, 130)
    eventually(lambda: not any(map(is_alive, log.read_text().split())))


def test_the_cases_are_seeded_start_small_and_mostly_need_a_search():
    made = list(islice(cases(1), 300))
    assert made == list(islice(cases(1), 300)) != list(islice(cases(2), 300))
    sizes = [data.n for data in made[1:]]
    assert sizes == sorted(sizes) and (sizes[0], sizes[-1]) == (1, 8)
    assert min(min(data.p) for data in made) == 1
    optima = [carlier.solve(data).cmax for data in made]
    assert sum(schrage(data).cmax > best for data, best in zip(made, optima)) > 180
    assert sum(preemptive(data) < best for data, best in zip(made, optima)) > 60
    assert sum(len(set(zip(data.r, data.p, data.q))) < data.n for data in made) > 30
    assert sum(0 in data.r and 0 in data.q for data in made) > 30


def test_a_saved_counterexample_has_the_programs_own_layout_and_can_be_run_alone(run, folder):
    (folder / "sets").mkdir()
    (folder / "sets" / "a.dat").write_bytes(b"set A:\r\n2 3\r\n1;2;3\r\n4;5;6\r\n")
    reads = "import re\nv = [*map(int, re.findall(r'\\d+', open('sets/a.dat').read()))]\n"
    reads += "n, r, p, q = v[0], v[2::3], v[3::3], v[4::3]\n"
    (folder / "mine.py").write_text(f"{reads}q[0] += n == 3\n{SOLVES}")
    status, out, _ = run("--save", "bad.txt", "--", *PYTHON, "mine.py")
    assert status == 1 and "--case bad.txt" in out and "root: π = " in out
    assert (folder / "bad.txt").read_bytes().startswith(b"set A:\r\n3 3\r\n")
    assert run("--case", "bad.txt", "--", *PYTHON, "mine.py")[0] == 1
    (folder / "mine.py").write_text(reads + SOLVES)
    assert run("--case", "bad.txt", "--", *PYTHON, "mine.py")[0] == 0


STUDENTS = Path(__file__).parents[1] / "student_programs"
SAID = {
    "menu.py": "1 = solve, 2 = quit",
    "to_file.py": "answer.txt",
    "two_variants.py": "results differ",
    "prints_after_branching.py": "S alone solves",
    "misses_a_ready_job.py": "another released job has a longer tail",
    "other_tie_rule.py": "only under another tie rule",
    "recursion.cpp": "endless recursion",
}


@pytest.mark.parametrize("row", (STUDENTS / "expected.tsv").read_text().splitlines()[1:])
def test_programs_with_the_habits_of_real_ones(run, tmp_path, monkeypatch, row):
    name, flags, statuses, _ = row.split("\t")
    monkeypatch.chdir(shutil.copytree(STUDENTS, tmp_path / "theirs"))
    command = [sys.executable, "-S", name]
    if name.endswith(".cpp"):
        subprocess.run([program("c++", "g++", "clang++"), "-O0", name, "-o", "it"], check=True)
        command = ["./it"]
    quick = ["--cases", "30", "--timeout", "1"] if "0" in statuses else []
    status, out, err = run(*quick, *flags.split(), "--", *command)
    assert str(status) in statuses.split()
    assert not status or SAID.get(name, "") in out + err

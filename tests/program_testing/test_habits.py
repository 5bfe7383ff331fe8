"""Habits of real programs that must not count against them."""

import shutil
import sys

import pytest

from carlier.cli import main
from carlier.model import Data
from carlier.practice.program_testing.data_files import data_file_of, names_in
from carlier.practice.program_testing.output_numbers import groups_of
from tests.support import ROOT

STUDENT = ROOT / "tests" / "program_testing" / "programs" / "student.py"


@pytest.mark.parametrize("line", ["Run 1 -> 32 ✓ 0.0023 s", "Run 1 -> 32 ✓ 15", "Run 1 -> 32, 0.5"])
def test_a_duration_is_not_taken_for_a_result(line):
    assert groups_of(line)[0].numbers == (1, 32)


def test_an_answers_order_gets_as_many_numbers_as_there_are_jobs():
    own = data_file_of(b"data.0:\n3\n0 1 2\n3 4 5\n6 7 8\n\nschr:\n21\n1 3\n2\n\nend 1 2")
    written = own.content_for(Data((5, 6), (1, 1), (0, 9)))
    assert written == b"data.0:\n2\n5 1 0\n6 1 9\n\nschr:\n21\n1 2\n\nend 1 2"


def test_a_windows_path_is_found_among_other_bytes():
    assert names_in(b"\xf0?C:\\Users\\A\\jobs.txt\0") == ["C:\\Users\\A\\jobs.txt"]


def test_one_flag_supplies_all_the_files_that_are_missing(tmp_path, monkeypatch):
    shutil.copy(STUDENT, tmp_path)
    (tmp_path / "both.py").write_text(
        "import runpy, sys\n"
        "for name in ('in50.txt', 'in100.txt'):\n"
        "    sys.stdin = open(name)\n"
        "    runpy.run_path('student.py')\n"
    )
    monkeypatch.chdir(tmp_path)
    flags = ["--cases", "3", "--input-file", "in50.txt"]
    assert main(["test", *flags, "--", sys.executable, "both.py"]) == 0


def test_of_results_under_several_labs_names_the_last_is_offered(tmp_path, monkeypatch, capsys):
    (tmp_path / "two.py").write_text(
        "import subprocess, sys\n"
        f"out = subprocess.check_output([sys.executable, {str(STUDENT)!r}], text=True)\n"
        "print('Schrage:', out.split()[-1] if 'Read 7' not in out else 1)\n"
        "print('After pmtn and recursion:', out.split()[-1] if 'Read 7' not in out else 1)\n"
    )
    monkeypatch.chdir(tmp_path)
    code = main(["test", "--cases", "3", "--layout", "n", "--", sys.executable, "two.py"])
    assert code == 2 and "--answer 'after pmtn and recursion'" in capsys.readouterr().err

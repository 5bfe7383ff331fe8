"""The terminal stays tidy: no traceback, and no file changed or left behind in silence."""

import os
import signal
import subprocess
import sys
import threading
from pathlib import Path
from types import SimpleNamespace

import pytest

from carlier.cli import main
from carlier.cli.progress import seconds_counted
from carlier.messages import Words
from tests import app_server
from tests.support import ROOT, missing

SHEETS = ["worksheet", "--jobs", "5", "--iterations", "2", "--seed", "1"]


def test_ctrl_c_stops_the_app_quietly():
    with app_server.serving() as server:
        os.kill(server.pid, signal.SIGINT)
        assert os.waitpid(server.pid, 0)[1] == 0
        assert "Traceback" not in server.log.read_text()


@pytest.mark.parametrize("command", ["solve textbook", "trace partition", "--help"])
def test_a_full_disk_is_reported(command, monkeypatch):
    monkeypatch.delenv("PYTHONUNBUFFERED", raising=False)
    full = Path("/dev/full")
    with full.open("w") if full.exists() else missing(full) as output:
        arguments = [sys.executable, "-m", "carlier", *command.split()]
        done = subprocess.run(arguments, cwd=ROOT, stdout=output, stderr=subprocess.PIPE, text=True)
    assert done.returncode == 2
    assert done.stderr == "carlier: Cannot write the output: No space left on device.\n"


def test_files_of_an_earlier_set_of_worksheets_are_named(tmp_path, capsys):
    main([*SHEETS, "--count", "2", "--moodle", "-o", str(tmp_path)])
    assert capsys.readouterr().err == ""
    main([*SHEETS, "--count", "1", "-o", str(tmp_path)])
    assert "do not match the new sheets: moodle.xml, variant-2.txt." in capsys.readouterr().err


def test_an_export_goes_through_a_symbolic_link_and_keeps_the_permissions(tmp_path):
    real, link = tmp_path / "real.svg", tmp_path / "link.svg"
    real.touch(0o640)
    link.symlink_to(real)
    assert main(["export", "textbook", "--figure", "tree", "-o", str(link)]) == 0
    assert link.is_symlink() and real.read_text().startswith("<svg")
    assert real.stat().st_mode & 0o777 == 0o640


@pytest.mark.parametrize(
    ("command", "output", "said"),
    [
        (["export", "textbook"], "none/run.pdf", "there is no folder"),
        (["export", "textbook", "--figure", "tree"], "none/tree.pdf", "there is no folder"),
        (["export", "textbook"], "folder.pdf", "Is a directory"),
        ([*SHEETS, "--count", "1"], "file/sheets", "there is no folder"),
    ],
)
def test_a_bad_output_path_is_refused_before_the_work(
    command, output, said, tmp_path, capsys, monkeypatch
):
    (tmp_path / "file").touch()
    (tmp_path / "folder.pdf").mkdir()
    monkeypatch.setattr("carlier.run.run.Run.__init__", lambda *_: pytest.fail("work was begun"))
    assert main([*command, "-o", str(tmp_path / output)]) == 2
    assert said in capsys.readouterr().err


def test_due_dates_are_spoken_of_as_lateness(tmp_path, capsys):
    file = tmp_path / "due.csv"
    file.write_text("r,p,d\n0,5,40\n2,3,27\n3,4,30\n9,2,37\n")
    main(["solve", str(file)])
    main(["check", str(file), "--order", "1 2 3 4"])
    printed = capsys.readouterr().out
    assert "Optimum: Lmax = −21." in printed and "Lmax = −18. The optimum is −21" in printed
    assert "Cmax" not in printed


def test_a_long_search_counts_its_seconds_and_then_clears_the_line(monkeypatch):
    shown = threading.Event()
    terminal = SimpleNamespace(written=[], isatty=lambda: True, flush=shown.set)
    terminal.write = terminal.written.append
    monkeypatch.setattr(sys, "stderr", terminal)
    with seconds_counted(Words()):
        assert shown.wait(30)
    assert "Working for 1 s" in terminal.written[0] and terminal.written[-2].isspace()

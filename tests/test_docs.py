"""The examples in the README and docs/ do what they show."""

import doctest
import re
import shlex
from urllib.parse import parse_qsl

import pytest

from carlier.cli import main
from carlier.instances import links
from carlier.instances.reading import read_bytes
from carlier.instances.samples import SAMPLES
from carlier.lesson.methods import lesson_for
from carlier.solver.options import METHODS
from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(kind):
    pattern = re.compile(f"```{kind}\n(.*?)```", re.DOTALL)
    found = [block for page in PAGES for block in pattern.findall(page.read_text("utf-8"))]
    assert found
    return found


@pytest.mark.parametrize(
    "example", [e for b in blocks("console") for e in b.split("$ carlier ")[1:]]
)
def test_commands(example, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    command, _, output = example.partition("\n")
    arguments = shlex.split(command)
    assert (main(arguments), capsys.readouterr().out) == (0, output)
    assert "-o" not in arguments or (tmp_path / arguments[arguments.index("-o") + 1]).exists()


def test_python(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    examples = doctest.DocTestParser().get_doctest("".join(blocks("pycon")), {}, "docs", None, 0)
    assert doctest.DocTestRunner().run(examples).failed == 0


def test_instance_files_and_links():
    read = [read_bytes(block.encode())[0].instance for block in blocks("instance")]
    assert {(each.r, each.p, each.q) for each in read} == {((0, 1, 5), (4, 2, 3), (3, 9, 1))}
    assert links.parse(dict(parse_qsl(blocks("link")[0].strip("?\n")))).at == "1.interference"


def test_the_reference_names_every_sample_and_step():
    text = (ROOT / "docs" / "reference.md").read_text("utf-8")
    steps = [kind for method in METHODS for kind in lesson_for(method).explainers]
    assert [name for name in (*SAMPLES, *METHODS, *steps) if f"`{name}" not in text] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_pages_and_pictures_that_are_linked_exist(page):
    linked = re.findall(r'(?:\]\(|src=")([\w./-]+)', page.read_text("utf-8"))
    assert [name for name in linked if not (page.parent / name).exists()] == []

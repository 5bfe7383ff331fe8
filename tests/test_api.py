"""Whatever a script hands to the public functions, it gets a result or a CarlierError."""

import inspect
import pickle
import random
import subprocess
import sys
import tomllib
import warnings
from concurrent.futures import ThreadPoolExecutor
from itertools import permutations

import matplotlib as mpl
import networkx as nx
import numpy as np
import plotly.graph_objects as go
import pytest

import carlier
from carlier import CarlierError
from tests.support import ROOT, cmax_of, random_instances

TINY = carlier.sample("nearly-twice")
ODD = ["textbook", "5", b"5", None, 1.5, float("nan"), float("inf"), -1, 10**400, [1], {}, object()]


@pytest.mark.parametrize("name", ["solve", "events", "figure", "walkthrough", "sample"])
def test_an_argument_of_any_type_raises_no_other_error(name):
    function = getattr(carlier, name)
    parameters = inspect.signature(function).parameters
    refused = set()
    for parameter in parameters:
        for value in ODD:
            usual = {"instance": TINY} if "instance" in parameters else {}
            try:
                made = function(**{**usual, parameter: value})
                if name == "events":
                    list(made)
            except CarlierError:
                refused.add(parameter)
    switches = {each for each in parameters if isinstance(parameters[each].default, bool)}
    assert refused == set(parameters) - switches - {"figure_format"}  # that is checked in a .zip


def test_the_refusal_says_what_was_wanted():
    with pytest.raises(CarlierError, match=r"instance must be an Instance, .* not 'textbook'"):
        carlier.solve("textbook")
    with pytest.raises(CarlierError, match="iteration must be a whole number, not '1'"):
        carlier.figure(TINY, "tree", iteration="1")
    assert len(carlier.walkthrough(TINY, first=np.int64(1), last=1.0).steps) > 5


@pytest.mark.parametrize("path", [None, 5, b"x.pdf", "x\0.pdf"])
def test_saving_to_what_is_no_path(path):
    for made in (carlier.figure(TINY), carlier.walkthrough(TINY, by="iteration")):
        with pytest.raises(CarlierError):
            made.save(path)


def test_all_that_the_api_returns_can_be_pickled():
    def again(value):
        return pickle.loads(pickle.dumps(value))

    long_run = carlier.walkthrough(carlier.sample("partition"), by="iteration", first=72)
    assert again(long_run).content("tex") == long_run.content("tex")
    assert again(carlier.figure(TINY)).content("svg") == carlier.figure(TINY).content("svg")
    assert (again(TINY), again(carlier.solve(TINY))) == (TINY, carlier.solve(TINY))
    assert again(list(carlier.events(TINY)))[-1].cmax == 32
    assert str(again(CarlierError("error.no_jobs"))).startswith("There are no jobs")


@pytest.mark.parametrize("extension", ["png", "pdf"])
def test_a_users_matplotlib_settings_stay_out_of_our_files(extension):
    theirs = {
        "savefig.facecolor": "red",
        "savefig.transparent": True,
        "savefig.bbox": "tight",
        "figure.frameon": False,
        "figure.edgecolor": "blue",
        "text.antialiased": False,
        "path.sketch": (2, 20, 2),
        "pdf.compression": 0,
    }
    usual = carlier.figure(TINY).content(extension)
    with mpl.rc_context(theirs):
        assert carlier.figure(TINY).content(extension) == usual
        assert mpl.rcParams["savefig.facecolor"] == "red"


def test_an_export_neither_warns_nor_touches_the_warning_filters(monkeypatch):
    figure = carlier.figure(carlier.Instance([0], [1], [0], names=["日本"]))
    figure.content("pdf")  # the libraries' imports are not ours to judge
    with warnings.catch_warnings(action="error"), monkeypatch.context() as patch:
        patch.setattr(warnings, "catch_warnings", None)
        with ThreadPoolExecutor(2) as pool:
            assert all(pool.map(figure.content, ["pdf", "png"]))


def test_python_m_carlier_tells_its_version():
    version = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["version"]
    said = subprocess.check_output([sys.executable, "-m", "carlier", "--version"], cwd=ROOT)
    assert said.decode().strip() == f"carlier {version}"


def test_the_longest_path_of_an_orders_graph_is_its_cmax():
    chance = random.Random(1)
    for instance in random_instances(21, 200):
        order = chance.sample(instance.jobs, instance.n)
        graph = carlier.disjunctive_graph(instance, order)
        assert nx.is_directed_acyclic_graph(graph)
        assert nx.dag_longest_path_length(graph) == cmax_of(instance, order)


def test_with_no_order_each_pair_has_two_disjunctive_arcs():
    graph = carlier.disjunctive_graph(carlier.sample())
    pairs = {(i, j) for i, j, kind in graph.edges(data="kind") if kind == "disjunctive"}
    assert pairs == set(permutations(range(1, 8), 2))
    assert [graph[i][j]["weight"] for i, j in (("s", 2), (2, 3), (3, 2), (2, "t"))] == [
        13,
        6,
        7,
        32,
    ]


@pytest.mark.parametrize("order", [[], [1, 1, 2, 3, 4, 5, 6], range(7), "1234567", 5])
def test_a_graph_refuses_what_is_no_order(order):
    with pytest.raises(carlier.CarlierError, match="each job from 1 to 7 once"):
        carlier.disjunctive_graph(carlier.sample(), order)


def test_a_figure_gives_a_plotly_figure():
    figure = carlier.figure(carlier.sample(), "tree").to_plotly()
    assert isinstance(figure, go.Figure) and "eliminated" in [s.name for s in figure.layout.shapes]
    assert any("1.A" in text for text in figure.data[0].text)

"""What releases ae5db52 and d331e20 gave to programs and users. Later ones may only add to it."""

import inspect
import json
import re
from dataclasses import fields
from urllib.parse import parse_qsl

import pytest

import carlier
from carlier.cli import main
from carlier.instances import links
from carlier.solver import events
from tests.support import REFERENCE, ROOT

SEARCH = (
    "method='textbook', strategy='textbook', elimination=True, edge_finding=False, mirror=False"
)
SIGNATURES = {
    "Instance": "r, p, q, *, name='', names=(), max_due=None",
    "events": f"instance, *, {SEARCH}, max_iterations=None",
    "figure": "instance, name='gantt', *, iteration=None, step=None, lang='en', colour=True, "
    f"title=True, legend=True, transparent=False, pairs=False, third=False, folded=False, "
    f"template=None, {SEARCH}",
    "read": "path, *, columns=None",
    "sample": "name='textbook'",
    "solve": "instance, *, time_limit=60.0",
    "walkthrough": "instance, *, by='step', first=1, last=None, lang='en', colour=True, "
    f"legend=True, pairs=False, third=False, figure_format='svg', folded=False, "
    f"template=None, {SEARCH}",
}
EVENTS = {
    "NodeSelected": "iteration node data ub",
    "EdgesFound": "target edges overload data",
    "Scheduled": "schedule",
    "UpperBoundChecked": "ub improved true_cmax",
    "NodesPruned": "nodes",
    "PathFound": "a b",
    "InterferenceSought": "found",
    "Relaxed": "lb pieces",
    "ChildFormed": "node h_with_c a_priori",
    "TestsRun": "trials",
    "ChildBounded": "node pieces a_priori",
    "Restored": "node",
    "JobsDominated": "t f e jobs",
    "PrefixBounded": "node bound ub fate order",
    "OpenNodes": "count first bound",
    "NodeClosed": "outcome open",
    "Result": "order cmax optimal lower_bound iterations",
}
SOURCE_FLAGS = "--lang --instance --columns"
SEARCH_FLAGS = f"{SOURCE_FLAGS} --method --strategy --no-elimination --edge-finding --mirror"
FLAGS = {
    "app": "--lang --port --host --no-browser",
    "trace": f"{SEARCH_FLAGS} --max-iterations --json",
    "solve": f"{SOURCE_FLAGS} --time-limit --json",
    "export": f"{SEARCH_FLAGS} -o --output --black-and-white --no-legend --all-pairs --third-child "
    "--iteration --figure --step --no-title --transparent --by --first --last --figure-format "
    "--template --folded",
    "test": "--lang --expect --cases --seed --timeout --input-file --layout --json",
    "generate": "--lang --jobs --seed --kind --short-tails --spread",
    "check": f"{SOURCE_FLAGS} --time-limit --order --json",
    "worksheet": "--lang --jobs --iterations --count --seed --require -o --output "
    "--method --moodle",
}
PRINTED = {
    "solve textbook": """[{"name": "textbook", "n": 7, "schrage": 53, "preemptive": 49,
        "optimal": true, "cmax": 50, "order": [6, 3, 2, 4, 1, 5, 7], "lower_bound": 50,
        "answers": []}]""",
    "check textbook --order 6123457": """{"cmax": 53, "optimum": 50, "optimal": false,
        "lower_bound": 50, "a": 2, "b": 5, "best_order": [6, 3, 2, 4, 1, 5, 7]}""",
    "trace strategies --edge-finding --mirror --strategy depth-first --no-elimination": """{
        "name": "strategies", "strategy": "depth-first", "elimination": false,
        "edge_finding": true, "mirror": true, "optimal": true, "cmax": 36,
        "order": [1, 5, 2, 4, 3], "lower_bound": 36, "iterations": [
        {"node": "root", "order": [3, 4, 2, 5, 1], "cmax": 36, "ub": 36, "a": 1, "b": 4, "c": 4,
         "K": [2, 5], "lb": 35, "children": [{"node": "1.A", "bound": 35, "a_priori": false},
                                             {"node": "1.B", "bound": 35, "a_priori": false}]},
        {"node": "1.A", "order": [], "cmax": null, "ub": 36, "a": null, "b": null, "c": null,
         "K": [], "lb": null, "children": [], "overload": [1, 3, 5], "edges": [
            {"job": 1, "r": 29, "set": [2, 3, 4, 5]}, {"job": 3, "r": 28, "set": [2, 4, 5]}]},
        {"node": "1.B", "edges": [], "overload": [1, 2, 4, 5]}]}""",
}
PRINTED = {command: json.loads(text) for command, text in PRINTED.items()}
PRINTED |= json.loads((REFERENCE / "printed-by-d331e20.json").read_text())
PLAIN = {"r": (0, 1, 5), "p": (4, 2, 3), "q": (3, 9, 1), "names": (), "max_due": None}
NAMED = {**PLAIN, "q": (4, 6, 0), "names": ("=a", "ż, b", "c"), "max_due": 12}
FILES = [
    ("3\n0 4 3\n1 2 9\n5 3 1\n", PLAIN),
    ("\ufeffjob,r,p,q\n1,0,4,3\n2,1,2,9\n3,5,3,1\n", PLAIN),
    ('{"version":1,"name":"","r":[0,1,5],"p":[4,2,3],"q":[3,9,1]}\n', PLAIN),
    ("job\tname\tr\tp\td\n1\t'=a\t0\t4\t8\n2\tż, b\t1\t2\t6\n3\tc\t5\t3\t12\n", NAMED),
    ('\ufeffjob,name,r,p,d\n1,\'=a,0,4,8\n2,"ż, b",1,2,6\n3,c,5,3,12\n', NAMED),
    (
        '{"version":1,"name":"lab 3","names":["=a","ż, b","c"],'
        '"r":[0,1,5],"p":[4,2,3],"d":[8,6,12]}\n',
        NAMED,
    ),
]
SAMPLES = {  # with their optima
    "textbook": 50,
    "optimal-at-once": 37,
    "nearly-twice": 32,
    "closed-by-bound": 31,
    "backtrack": 30,
    "closed-by-new-ub": 26,
    "elimination-test": 33,
    "strategies": 36,
    "partition": 60,
    "every-fate": 78,
    "diving-pays": 78,
    "pinedo": 17,
}


def holds(now, then):
    """Whether today's JSON has all that the release's had."""
    if isinstance(then, dict):
        return all(key in now and holds(now[key], value) for key, value in then.items())
    if isinstance(then, list):
        return len(now) == len(then) and all(map(holds, now, then))
    return now == then


def data_of(instance):
    return {key: getattr(instance, key) for key in PLAIN}


@pytest.mark.parametrize("name", SIGNATURES)
def test_the_functions_take_the_same_arguments(name):
    positional, keywords = [], []
    for each in inspect.signature(getattr(carlier, name)).parameters.values():
        written = each.name if each.default is each.empty else f"{each.name}={each.default!r}"
        (keywords if each.kind is each.KEYWORD_ONLY else positional).append(written)
    first, _, named = SIGNATURES[name].partition(", *, ")
    assert name in carlier.__all__ and ", ".join(positional) == first
    assert set(filter(None, named.split(", "))) <= set(keywords)


def test_the_events_and_the_error():
    for name, had in EVENTS.items():
        assert set(had.split()) <= {each.name for each in fields(getattr(events, name))}
    assert issubclass(carlier.CarlierError, ValueError)
    assert carlier.Instance.from_due_dates([0], [4], [3]).lmax(4) == 1


def test_figures_and_walkthroughs_save_in_the_same_formats():
    tiny = carlier.Instance([0], [1], [0])
    for name in ("gantt", "graph", "tree", "bounds"):
        assert carlier.figure(tiny, name)._repr_svg_().startswith("<svg")
    for extension in ("svg", "pdf", "png", "tex", "pptx"):
        assert len(carlier.figure(tiny).content(extension)) > 500
    for extension in ("pptx", "pdf", "tex", "html", "zip", "gif"):
        assert len(carlier.walkthrough(tiny, by="iteration").content(extension)) > 500


@pytest.mark.parametrize("command", FLAGS)
def test_the_commands_take_the_same_flags(command, capsys):
    with pytest.raises(SystemExit):
        main([command, "--help"])
    assert set(FLAGS[command].split()) <= set(re.findall(r"-[\w-]+", capsys.readouterr().out))


@pytest.mark.parametrize("command", PRINTED)
def test_the_json_has_the_same_keys_and_values(command, capsys):
    assert main([*command.split(), "--json"]) == 0
    assert holds(json.loads(capsys.readouterr().out), PRINTED[command])


@pytest.mark.parametrize(("text", "data"), FILES)
def test_the_files_that_it_wrote_open_whole(text, data, tmp_path):
    (tmp_path / "stored").write_text(text, "utf-8")
    assert [data_of(each) for each in carlier.read(tmp_path / "stored")] == [data]


def test_its_links_open_whole():
    stored = (
        "v=1&strategy=breadth-first&tests=0&edges=1&mirror=1&lang=pl&at=2.schrage.3&data="
        "eNqrVipLLSrOzM9TsjLUUcpLzE1VslLKSUxSMFaCcIuVrKKVbBOBvKN7dBSSgHSyUqyOUhFQ2EDHUMcUyC4Ask10"
        "jHSMgewUINtCx0zH0Ci2lgsA8NwZBw"
    )
    link = links.parse(dict(parse_qsl(stored)))
    options = link.options
    assert (data_of(link.instance), link.instance.name) == (NAMED, "lab 3")
    assert (link.lang, link.at, options.strategy) == ("pl", "2.schrage.3", "breadth-first")
    assert (options.elimination, options.edge_finding, options.mirror) == (False, True, True)
    for name, optimum in SAMPLES.items():
        assert carlier.solve(links.parse({"v": "1", "sample": name}).instance).cmax == optimum


def test_a_link_with_a_method_and_a_file_with_a_latest_due_date_open_whole(tmp_path):
    link = links.parse(dict(parse_qsl("v=1&method=lab&at=2.restore_r-1&sample=pinedo")))
    assert (link.options.method, link.at, link.instance.max_due) == ("lab", "2.restore_r-1", 12)
    (tmp_path / "stored").write_text('{"version":1,"name":"","r":[0],"p":[4],"q":[3],"max_due":9}')
    assert [(each.q, each.max_due) for each in carlier.read(tmp_path / "stored")] == [((3,), 9)]


def test_its_pages_keep_their_addresses():
    released = "walkthrough instance practice check compare theory export worksheets"
    assert set(released.split()) <= {path.stem for path in (ROOT / "pages").glob("*.py")}

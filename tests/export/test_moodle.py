"""The quiz is parsed by the format's own rules, and each answer held against the trace."""

import base64
import html
import io
import json
import re
from xml.etree import ElementTree

import pytest
from PIL import Image

import carlier
from carlier.cli import main
from tests.support import brute_force

GAP = re.compile(r"\{(\d+):(NUMERICAL|SHORTANSWER|MULTICHOICE|MULTIRESPONSE):(.*?)(?<!\\)\}")
ALTERNATIVE = re.compile(r"(=|%(-?\d+)%)?(.+?)(?:(?<!\\)#(.*))?")


def gaps_of(text):
    """For each gap: its right answers, and the feedback on each wrong one."""
    gaps = []
    for _, kind, inside in GAP.findall(text):
        right, wrong = [], {}
        assert kind != "MULTIRESPONSE" or "%" not in inside  # or one slip would wipe the mark
        for alternative in inside.split("~"):
            credit, _, answer, feedback = ALTERNATIVE.fullmatch(alternative).groups()
            assert not answer.endswith("&") and not re.search(r"(?<!\\)[}#]", feedback or "")
            if kind == "NUMERICAL":
                answer, tolerance = answer.split(":")
                assert tolerance == "0" and re.fullmatch(r"-?\d+", answer)
            answer = int(answer) if answer.isdigit() else answer if "." in answer else None
            assert answer not in (*right, *wrong)
            if credit == "=":
                right.append(answer)
            else:
                wrong[answer] = html.unescape(feedback or "")
        assert right and (kind == "NUMERICAL" or len(right) + len(wrong) > 1)
        gaps.append((right, wrong))
    assert len(gaps) == len(re.findall(r"\{\d*:", text))
    return gaps


def made(folder, capsys, *flags, jobs=6, iterations=3):
    sizes = f"--jobs {jobs} --iterations {iterations} --count 3 --seed 5".split()
    assert main(["worksheet", *sizes, *flags, "--moodle", "-o", str(folder)]) == 0
    assert "moodle.xml" in capsys.readouterr().out
    category, *questions = ElementTree.parse(folder / "moodle.xml").getroot()
    assert category.get("type") == "category"
    assert re.fullmatch(r"\$course\$/[^/]+", category.findtext("category/text"))
    assert [question.get("type") for question in questions] == ["cloze"] * 3
    return questions


@pytest.mark.parametrize(
    ("method", "lang"), [("textbook", "en"), ("textbook", "pl"), ("lab", "pl")]
)
def test_every_answer_is_the_traces(tmp_path, capsys, method, lang):
    questions = made(tmp_path, capsys, "--method", method, "--lang", lang)
    for number, question in enumerate(questions, 1):
        path = tmp_path / f"variant-{number}.txt"
        [instance] = carlier.read(path)
        roots = []
        for each in ("textbook", method):
            main(["trace", str(path), "--method", each, "--json"])
            trace = json.loads(capsys.readouterr().out)["iterations"]
            roots.append(trace[0])
        root = roots[1]
        r, p, q = instance.block(root["K"])
        values = {"1.A": p + q, "1.B": r + p}
        children = [
            x for child in root["children"] for x in (values[child["node"]], child["bound"])
        ]
        text = question.findtext("questiontext/text")
        assert [right for right, _ in gaps_of(text)] == [
            [root["cmax"]],
            [roots[0]["lb"]],
            [root["c"]],
            sorted(root["K"]),
            *([value] for value in children),
            *([later[fact]] for later in trace[1:] for fact in ("node", "cmax", "c")),
            [brute_force(instance)],
        ]
        assert not re.search(r"> +[<{]", text + question.findtext("generalfeedback/text"))
        assert "".join(f"<td>{value}</td>" for value in instance.q) in text
        assert ("Zadanie interferencyjne" in text) == (lang == "pl")


def test_the_usual_slips_get_their_diagnosis(tmp_path, capsys):
    question = made(tmp_path, capsys)[0]
    cmax, _, c, K, value_a, _, value_b, *_ = gaps_of(question.findtext("questiontext/text"))
    assert any("left out the tails" in feedback for feedback in cmax[1].values())
    assert "counted c as a member of K" in K[1][c[0][0]]
    assert "swapped" in value_a[1][value_b[0][0]]


def test_the_general_feedback_is_the_worked_solution_with_its_figures(tmp_path, capsys):
    feedback = made(tmp_path, capsys)[0].find("generalfeedback")
    text, files = feedback.findtext("text"), feedback.findall("file")
    assert re.findall(r'src="@@PLUGINFILE@@/([^"]+)"', text) == [file.get("name") for file in files]
    assert len(files) == 4 and "Iteration 3" in text and "(6.71)" in text and not GAP.search(text)
    for file in files:
        assert (file.get("path"), file.get("encoding")) == ("/", "base64")
        assert Image.open(io.BytesIO(base64.b64decode(file.text))).width > 1000


@pytest.mark.parametrize("jobs", [1, 4])
def test_a_variant_that_ends_at_the_root_is_still_a_valid_question(tmp_path, capsys, jobs):
    for question in made(tmp_path, capsys, jobs=jobs, iterations=1):
        gaps = gaps_of(question.findtext("questiontext/text"))
        assert gaps[0][0] == gaps[-1][0] and len(gaps) >= 4


@pytest.mark.parametrize("method", ["textbook", "lab"])
def test_with_a_gap_the_optimum_is_neither_number_that_the_root_gives(tmp_path, capsys, method):
    for number, question in enumerate(
        made(tmp_path, capsys, "--require", "gap", "--method", method)
    ):
        (schrage, _), (bound, _), *_ = gaps_of(question.findtext("questiontext/text"))
        [instance] = carlier.read(tmp_path / f"variant-{number + 1}.txt")
        assert bound[0] < brute_force(instance) < schrage[0]

"""Exercises as a Moodle quiz: one category, with a self-marking cloze question for each variant.

A gap is {WEIGHT:TYPE:ALTERNATIVES}. Between the alternatives stands ~. Each begins with its credit,
= if it is right, and may end with # and its feedback.
"""

import base64
import io
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from html import escape
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from carlier.export import worked_solution
from carlier.figures.scene import Page
from carlier.figures.theme import LIGHT
from carlier.messages import Message, Words, html, say
from carlier.model import Instance, Progress
from carlier.practice.exercises import ExerciseRequest
from carlier.practice.mistakes import Mistakes
from carlier.practice.question import Question
from carlier.practice.questions import questions_of
from carlier.run.run import Run
from carlier.run.steps import given
from carlier.solver.options import Options
from carlier.solver.schrage import preemptive

_DPI = 108  # half as many pixels again as are shown, for sharp screens


def quiz(
    instances: Sequence[Instance], request: ExerciseRequest, words: Words, progress: Progress
) -> bytes:
    words, root = replace(words, method=request.method), Element("quiz")
    about = {"n": request.jobs, "k": request.iterations, "seed": request.seed}
    category = SubElement(SubElement(root, "question", type="category"), "category")
    SubElement(category, "text").text = f"$course$/{words.text('moodle.category', **about)}"
    for number, instance in enumerate(instances, 1):
        run = Run(instance, Options(method=request.method))
        question = SubElement(root, "question", type="cloze")
        name = words.text("sheet.task", number=number, seed=request.seed)
        SubElement(SubElement(question, "name"), "text").text = name
        text = SubElement(question, "questiontext", format="html")
        SubElement(text, "text").text = _with_firm_spaces(_task(run, words))
        _add_solution(SubElement(question, "generalfeedback", format="html"), run, words)
        progress(number / len(instances))
    ElementTree.indent(root)
    content: bytes = ElementTree.tostring(root, encoding="UTF-8", xml_declaration=True)
    return content


def _with_firm_spaces(markup: str) -> str:
    """Moodle drops spaces that stand alone between two tags."""
    return re.sub(r"(?<=>) +(?=<)", "&nbsp;", markup)


def _task(run: Run, words: Words) -> str:
    instance = run.instance
    rows = {"j": instance.jobs, "r": instance.r, "p": instance.p, "q": instance.q}
    table = "".join(
        f'<tr><th scope="row"><i>{name}</i></th>{"".join(f"<td>{v}</td>" for v in values)}</tr>'
        for name, values in rows.items()
    )
    asked = "".join(f"<li>{words.html(text)}&nbsp;{gap}</li>" for text, gap in _gaps(run, words))
    look = 'border="1" cellpadding="6" style="border-collapse: collapse; text-align: center"'
    return f"<p>{words.html('moodle.task')}</p><table {look}>{table}</table><ol>{asked}</ol>"


def _gaps(run: Run, words: Words) -> Iterator[tuple[Message, str]]:
    """On the first iteration, the second and the last. No prompt gives an earlier answer away."""
    for name, gap in _gaps_of_the_root(run, words):
        yield say(f"moodle.ask.{name}"), gap
    for k in sorted({2, len(run)}) if len(run) > 1 else ():
        asked = {question.name: question for question in questions_of(run, k)}
        nodes = (f"{born}.{side}" for born in range(1, k) for side in "AB")
        taken = run.records[k].node.name
        choices = [f"={node}" if node == taken else f"%0%{node}" for node in nodes]
        yield say("moodle.ask.later_node", k=k), _gap("MULTICHOICE", choices)
        cmax = _number(given(run.records[k].cmax), asked["cmax"].mistakes, words)
        yield say("moodle.ask.later_cmax", k=k), cmax
        yield say("moodle.ask.later_c", k=k), _job(asked["c"], run.instance, words)
    of_schrage, lb = given(run.records[1].cmax), preemptive(run.instance)
    slips: Mistakes = [("not_optimal", of_schrage), ("only_a_bound", lb)]
    yield say("moodle.ask.optimum"), _number(run.result().cmax, slips, words)


def _gaps_of_the_root(run: Run, words: Words) -> Iterator[tuple[str, str]]:
    first = {question.name: question for question in questions_of(run, 1)}
    instance, lb = run.instance, preemptive(run.instance)
    of_schrage = given(run.records[1].cmax)
    yield "cmax", _number(of_schrage, first["cmax"].mistakes, words)
    slips = first["lb"].mistakes if "lb" in first else []
    yield "lb", _number(lb, [*slips, ("uninterrupted", of_schrage)], words)
    yield "c", _job(first["c"], instance, words)
    if "K" in first:
        yield "K", _jobs(first["K"], given(run.iteration(1).found).c, instance, words)
    # Under the labs' recursion, the root's child A comes in a later iteration.
    for question in (each for k in range(1, len(run) + 1) for each in questions_of(run, k)):
        side = {"1.A": "a", "1.B": "b"}.get(str(question.values.get("node")))
        if side and isinstance(question.right, int) and question.name != "restore":
            kind = "value" if question.name.startswith("value") else "bound"
            yield f"{kind}_{side}", _number(question.right, question.mistakes, words)


def _number(right: int, mistakes: Mistakes, words: Words) -> str:
    slips = {answer: name for name, answer in reversed(mistakes) if answer != right}
    wrong = [f"%0%{answer}:0{_feedback(name, words)}" for answer, name in slips.items()]
    return _gap("NUMERICAL", [f"={right}:0", *wrong])


def _job(question: Question, instance: Instance, words: Words) -> str:
    slips = {answer: name for name, answer in reversed(question.mistakes)}
    labels: dict[int | None, str] = {j: str(j) for j in instance.jobs}
    labels[None] = words.text("choice.none")
    choices = [
        f"={label}" if j == question.right else f"%0%{label}{_feedback(slips.get(j), words)}"
        for j, label in labels.items()
    ]
    return _gap("MULTICHOICE", choices)


def _jobs(question: Question, c: int, instance: Instance, words: Words) -> str:
    """Boxes to tick, so any order is right. With no percentages, Moodle gives part marks."""
    assert isinstance(question.right, frozenset)
    choices = [
        f"={j}" if j in question.right else f"{j}{_feedback('c_in_K' if j == c else None, words)}"
        for j in instance.jobs
    ]
    return _gap("MULTIRESPONSE", choices)


def _gap(kind: str, alternatives: list[str]) -> str:
    return f"{{1:{kind}:{'~'.join(alternatives)}}}"


def _feedback(mistake: str | None, words: Words) -> str:
    if mistake is None:
        return ""
    text = escape(words.text(say(f"mistake.{mistake}")), quote=False)
    return "#" + text.replace("}", "\\}").replace("#", "\\#")


def _add_solution(feedback: Element, run: Run, words: Words) -> None:
    from carlier.render.to_png import in_few_colours

    text, parts = SubElement(feedback, "text"), list(worked_solution.parts_of(run, words))
    paragraphs = [f"<p><b>{html(worked_solution.answer_of(run, words))}</b></p>"]
    pictures = in_few_colours((Page.of(part.figures) for part in parts), LIGHT, _DPI)
    for number, ((title, scene, lines), picture) in enumerate(zip(parts, pictures), 1):
        name, png = f"{run.instance.name}-{number}.png", io.BytesIO()
        picture.save(png, "PNG")
        file = SubElement(feedback, "file", name=name, path="/", encoding="base64")
        file.text = base64.b64encode(png.getvalue()).decode()
        look = f'width="{scene.width}" style="max-width: 100%" alt="{escape(scene.alt)}"'
        paragraphs.append(f'<h4>{html(title)}</h4><p><img src="@@PLUGINFILE@@/{name}" {look}></p>')
        paragraphs.append(f"<p>{'<br>'.join(map(html, lines))}</p>")
    text.text = _with_firm_spaces("".join(paragraphs))

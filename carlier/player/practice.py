"""Practice, for web/practice.js. The browser keeps the answers, and each request replays them."""

from dataclasses import replace

from carlier.figures.gantt import gantt, gantt_height
from carlier.figures.job_marks import job_key
from carlier.figures.step_figures import PLAIN, figures_of
from carlier.figures.tree.node_symbols import key_of
from carlier.lesson import notation as show
from carlier.lesson.explain import explain
from carlier.lesson.methods import snapshot_of
from carlier.messages import Words, html, join, say
from carlier.model import one_of
from carlier.player import protocol
from carlier.player.frames import groups_of, picture_of
from carlier.player.protocol import AnswerOptions, Enlargement, PracticeRequest, PracticeState
from carlier.player.shared_runs import link_in, words_in
from carlier.player.terms import with_terms
from carlier.player.text_panels import data_table, note_html, pointable, rows_html
from carlier.player.zoom_and_details import enlarged_for, enlargement_of
from carlier.practice.attempt import Attempt
from carlier.practice.question import Question
from carlier.run.snapshot import Snapshot
from carlier.run.steps import Step
from carlier.solver.events import ChildFormed

_SIZES = {"gantt": (470, 330), "tree": (340, 330)}  # unless the browser says otherwise
_ROW, _LEGEND = 13, 20  # where there is room, every job has a row that can be clicked


def answer_practice(request: PracticeRequest) -> PracticeState:
    attempt, words = _replayed(request)
    step, question = attempt.step, attempt.question
    snapshot = snapshot_of(_as_in_practice(step, "gantt"))
    sizes = _SIZES | request.sizes
    has_room = gantt_height(snapshot, _ROW) + _LEGEND <= sizes["gantt"][1]
    scenes = {
        "gantt": gantt(snapshot, words, *sizes["gantt"], every_job=has_room),
        **figures_of(step, words, {"tree": sizes["tree"]}),
    }
    slots = _asking(attempt, question, words) if question else _score(attempt, words)
    slots |= {
        "feedback": _feedback(attempt, words),
        "data": data_table(snapshot, snapshot.data.jobs, words),
    }
    return PracticeState(
        number=attempt.asked.total(),
        ask=_ask(question, step, snapshot, words) if question else None,
        at=str(step.position),
        figures={name: picture_of(scene) for name, scene in scenes.items()},
        groups=groups_of(snapshot),
        slots={name: pointable(content, snapshot) for name, content in slots.items()},
        weak=[] if question else attempt.weak,
    )


def answer_enlarge(request: protocol.EnlargePracticeRequest) -> Enlargement:
    one_of("figure", request.figure, _SIZES)
    attempt, words = _replayed(request.practice)
    step = _as_in_practice(attempt.step, request.figure)
    return enlargement_of(enlarged_for(step, request.figure, words, PLAIN, request.viewport))


def _replayed(request: PracticeRequest) -> tuple[Attempt, Words]:
    link = link_in(request.source)
    attempt = Attempt(link.instance, link.options)
    for answer in request.answers:
        if attempt.question:
            attempt.respond(answer)
    return attempt, words_in(link)


def _as_in_practice(step: Step, figure: str) -> Step:
    """The children's changes belong to the children: the chart keeps the node's own data."""
    forming = isinstance(step.event, ChildFormed)
    return replace(step, phase="relax") if forming and figure != "tree" else step


def _ask(question: Question, step: Step, snapshot: Snapshot, words: Words) -> AnswerOptions:
    choices = {choice: words.text(f"choice.{choice}") for choice in question.kind.choices}
    if question.kind.may_be_none:
        choices["∅"] = words.text("choice.none")
    picks: dict[str, str] = {}
    if question.kind.picks in ("job", "jobs"):
        picks = {job_key(j): str(j) for j in snapshot.data.jobs}
    elif question.kind.picks == "positions":
        picks = {job_key(j): str(position) for position, j in enumerate(snapshot.order, 1)}
    elif question.kind.picks == "node":
        records = step.run.records[: step.iteration + 1]
        formed = (child for record in records for child in record.children)
        picks = {key_of(child.node.name): child.node.name for child in formed}
    digits = "1234567890−" if question.may_be_negative else "1234567890"
    most = {"jobs": snapshot.data.n, "positions": 2}.get(question.kind.picks, 1)
    repeats = question.kind.picks == "positions"
    return AnswerOptions(choices, picks, most, repeats, "" if picks or choices else digits)


def _asking(attempt: Attempt, question: Question, words: Words) -> dict[str, str]:
    node = show.node_name(attempt.step.node, words)
    so_far = [say("practice.so_far"), *attempt.notebook] if attempt.notebook else []
    return {
        "title": words.html("practice.where", k=attempt.iteration, node=node),
        "question": with_terms(words.html(question.said("ask"))),
        "how": words.html(f"pick.{question.kind.picks}") if question.kind.picks else "",
        "notebook": "".join(f"<p>{words.html(line)}</p>" for line in so_far),
    }


def _score(attempt: Attempt, words: Words) -> dict[str, str]:
    right, asked = attempt.first_try, attempt.asked
    kinds = join((words(f"concept.{name}") for name in attempt.weak), "; ")
    head = [words.html("practice.concept"), words.html("practice.first_try")]
    rows = ([words.html(f"concept.{name}"), f"{right[name]} / {asked[name]}"] for name in asked)
    verdict = "practice.weak" if attempt.weak else "practice.flawless"
    result = html(join(explain(attempt.step, words).formulas, ", "))
    return {
        "title": words.html("practice.score", right=right.total(), asked=asked.total()),
        "question": words.html(verdict, kinds=kinds),
        "how": "",
        "notebook": f'<p>{result}</p><table class="score">{rows_html(head, rows)}</table>',
    }


def _feedback(attempt: Attempt, words: Words) -> str:
    notes = "".join(note_html(kind, message, words) for kind, message in attempt.feedback)
    if attempt.moved_on:
        return f'<p class="quiet">{words.html("practice.previous")}</p>{notes}'
    return notes

"""The Compare page's table and chart of methods, strategies and options on one instance."""

from collections.abc import Iterator, Sequence
from functools import partial

import streamlit as st

from carlier.compare import run_scores
from carlier.compare.run_scores import COMPARED_RUNS, CONTRASTING_SAMPLE, Score, hardly_differ
from carlier.export.figure import figure_of
from carlier.figures.line_charts import bounds_of_two
from carlier.instances.entries import Entry
from carlier.instances.samples import sample
from carlier.lesson.methods import words_about
from carlier.messages import Objective, Words, say
from carlier.model import Instance, Progress
from carlier.player.shared_runs import run_of
from carlier.run.steps import Step, end_of
from carlier.ui.shared import blocks, figures, page_frame, slow_work, widgets
from carlier.ui.shared.downloads import csv_download
from carlier.ui.shared.session import Session

_SIDES = ("left_tree", "right_tree")


def show(session: Session) -> None:
    instance, words = session.instance, words_about(session.instance, session.words)
    if not (scores := slow_work.result_of(session, "ideas", instance, partial(_run_all, instance))):
        return
    ends = [_end(instance, name, scores[name]) for name in _pair(session, scores)]

    table, chart = st.columns(2, gap="large")
    with table:
        _table(scores, words)
    with chart:
        if hardly_differ(scores):
            _offer_a_sample(session)
        names = [words(f"compare.{side}") for side in _SIDES]
        height = 130 if hardly_differ(scores) else 180
        scene = bounds_of_two(list(zip(names, ends)), words, 620, height)
        blocks.picture(scene, "bounds")
        with st.container(horizontal=True, gap="xsmall"):
            widgets.save_chart(scene, words("figure.bounds"), "bounds", words)
            csv_download(list(_rows(scores)), "ideas")
    for k, column in enumerate(st.columns(2, gap="large")):
        with column:
            _tree(session, _SIDES[k], ends[k])


def _pair(session: Session, scores: dict[str, Score]) -> list[str]:
    """The two runs on show. A new instance starts with the pair that differs most."""
    names = [session.entered(side, str, "") for side in _SIDES]
    if session.fields.get("pair_of") != session.digest or not COMPARED_RUNS.keys() >= set(names):
        names = ["textbook", run_scores.most_unlike(scores, "textbook")]
    session.fields |= {"pair_of": session.digest, **dict(zip(_SIDES, names))}
    return names


def _run_all(instance: Instance, progress: Progress) -> dict[str, Score]:
    scores: dict[str, Score] = {}
    for name, options in COMPARED_RUNS.items():
        scores[name] = run_scores.race(instance, options)
        progress(len(scores) / len(COMPARED_RUNS))
    return scores


def _end(instance: Instance, name: str, score: Score) -> Step:
    """The step at which a run ended, or met its budget."""
    run, last = run_of(instance, COMPARED_RUNS[name]), score.result.iterations
    run.reach(last)
    return end_of(run, last + 1 if score.result.optimal else last)


def _table(scores: dict[str, Score], words: Words) -> None:
    columns = ("run", "iterations", "nodes", "time", "outcome")
    rows = []
    for name, score in scores.items():
        result = score.result
        time = f"{score.seconds * 1000:.0f} ms" if score.seconds >= 0.001 else "&lt; 1 ms"
        key = "compare.proved" if result.optimal else "compare.unproved"
        outcome = words.html(key, lb=Objective(result.lower_bound), ub=Objective(result.cmax))
        run = words.html(f"contender.{name}")
        rows.append([run, result.iterations, score.nodes, time, outcome])
    with st.container(key="scores", gap=None):
        blocks.table([words.html(f"compare.{column}") for column in columns], rows)
        budget = {"iterations": run_scores.ITERATIONS, "seconds": run_scores.SECONDS}
        blocks.aside(words, say("compare.budget", **budget))


def _rows(scores: dict[str, Score]) -> Iterator[Sequence[object]]:
    yield "run", "iterations", "nodes", "seconds", "lower_bound", "cmax", "optimal"
    for name, (result, nodes, seconds) in scores.items():
        effort = result.iterations, nodes, round(seconds, 4)
        yield name, *effort, result.lower_bound, result.cmax, result.optimal


def _offer_a_sample(session: Session) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        blocks.note("info", say("compare.alike"), session.words)
        label = session.words.text("compare.try", sample=say(f"sample.title.{CONTRASTING_SAMPLE}"))
        st.button(label, on_click=lambda: session.go(Entry(sample(CONTRASTING_SAMPLE))))


def _tree(session: Session, side: str, end: Step) -> None:
    words, name = session.words, session.fields[side]
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.html(f"<b>{words.html(f'compare.{side}')}</b>", width="content")
        runs = {run: words.text(f"contender.{run}") for run in COMPARED_RUNS}
        label, change = words.text(f"field.{side}"), partial(session.enter, side)
        widgets.menu(side, label, name, change, runs, **widgets.NO_LABEL)
        if st.button(words.text("compare.open"), key=f"open-{side}"):
            session.go(options=COMPARED_RUNS[name])
            page_frame.open_walkthrough()
        widgets.save_menu(lambda: figure_of(end, "tree", words), f"{side}-{name}", words)
    figures.of_step(end, "tree", (620, 310), f"picture-{side}", words)

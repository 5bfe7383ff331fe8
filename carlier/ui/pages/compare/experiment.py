"""The experiment over random instances."""

import streamlit as st

from carlier.compare import experiment
from carlier.compare.experiment import CAP, REPORTED_ETA, Observation, observe
from carlier.figures.line_charts import line_chart
from carlier.messages import Words, literal, say
from carlier.solver.heuristics import HEURISTICS
from carlier.ui.shared import blocks, slow_work, widgets
from carlier.ui.shared.downloads import csv_download
from carlier.ui.shared.session import Session


def show(session: Session) -> None:
    words = session.words
    blocks.prose(words, say("experiment.about", cap=CAP))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        defaults = {"experiment_jobs": 30, "each": 30, "experiment_seed": 1}
        n, each, seed = (widgets.number(session, *field) for field in defaults.items())
        started = st.button(words.text("experiment.run"), type="primary")
    key = n, each, seed
    if not (started or slow_work.was_started(session, "experiment", key)):
        return
    seen = slow_work.result_of(session, "experiment", key, lambda tell: [*observe(*key, tell)])
    if not seen:
        return
    _charts(seen, words)
    _tables(seen, words)
    head = ["spread", "seed", "iterations", "lower_bound", "optimal", *HEURISTICS]
    rows = [[*one[:-1], *one.cmax.values()] for one in seen]
    csv_download([head, *rows], "experiment")


def _charts(seen: list[Observation], words: Words) -> None:
    effort = experiment.iterations_by_spread(seen)
    charts = {
        "iterations": [(words(f"experiment.{name}"), points) for name, points in effort.items()],
        "errors": [(literal(name), experiment.errors_by_spread(seen, name)) for name in HEURISTICS],
    }
    for column, (name, series) in zip(st.columns(2, gap="large"), charts.items()):
        scene = line_chart(series, words("experiment.spread"), 600, 260)
        with column:
            blocks.heading(words(f"experiment.{name}"))
            blocks.picture(scene, f"experiment-{name}")
            widgets.save_chart(scene, words(f"experiment.{name}"), f"experiment-{name}", words)


def _tables(seen: list[Observation], words: Words) -> None:
    left, right = st.columns(2, gap="large")
    with left:
        rows = [[name, words.decimal(experiment.mean_error(seen, name), 3)] for name in HEURISTICS]
        blocks.table([words.html("heuristic.name"), words.html("experiment.errors")], rows)
        capped = sum(one.iterations == CAP for one in seen)
        unproved = sum(not one.proved for one in seen)
        blocks.aside(words, say("experiment.counts", n=len(seen), capped=capped, unproved=unproved))
    with right:
        names = [words.html(f"experiment.{row}") for row in ("beaten", "mean_eta", "whole")]
        ours = ["–" if x is None else words.decimal(x, 2) for x in experiment.eta_of(seen)]
        theirs = [words.decimal(x, 2) for x in REPORTED_ETA]
        head = [words.html(f"experiment.{column}") for column in ("eta", "here", "textbook")]
        blocks.table(head, zip(names, ours, theirs))
        blocks.aside(words, "experiment.unknown")

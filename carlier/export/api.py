"""Figures and lectures in one call, for scripts, notebooks and the command line."""

import warnings
from collections.abc import Mapping
from dataclasses import replace

from carlier.export.figure import Figure, figure_of
from carlier.export.files import PathLike, template_at
from carlier.export.lecture import Lecture, chosen_steps
from carlier.figures.step_figures import FigureOptions
from carlier.messages import LANGUAGES, Words
from carlier.model import CarlierError, Instance, one_of, within
from carlier.run.run import BUDGET_ITERATIONS, BUDGET_SECONDS, MAX_ITERATIONS, Run
from carlier.run.steps import Step, end_of
from carlier.solver.options import Options, picks_of


def figure(
    instance: Instance,
    name: str = "gantt",
    *,
    iteration: int | None = None,
    step: str | None = None,
    lang: str = "en",
    colour: bool = True,
    title: bool = True,
    legend: bool = True,
    transparent: bool = False,
    pairs: bool = False,
    third: bool = False,
    folded: bool = False,
    template: PathLike | None = None,
    template_layout: str | None = None,
    method: str = "textbook",
    strategy: str = "textbook",
    elimination: bool = True,
    edge_finding: bool = False,
    mirror: bool = False,
    picks: Mapping[int, str] | None = None,
) -> Figure:
    """The gantt, graph, tree or bounds figure at the end of an iteration, by default the last.

    `step` names an earlier step of that iteration, such as "interference"; or it is "result".
    The tree is whole, unless `folded` asks for only the nodes around the current one.
    """
    options = Options(strategy, elimination, edge_finding, mirror, method, picks_of(picks))
    run, words = _run_and_words(instance, options, lang, third)
    view = FigureOptions(pairs=pairs, third=third, legend=legend, folded=folded)
    shown = _step(run, iteration, step)
    own = _template(template, template_layout, words)
    made = figure_of(shown, name, words, view, title=title, template=own, layout=template_layout)
    return replace(made, colour=colour, transparent=transparent)


def walkthrough(
    instance: Instance,
    *,
    by: str = "step",
    first: int = 1,
    last: int | None = None,
    lang: str = "en",
    colour: bool = True,
    legend: bool = True,
    pairs: bool = False,
    third: bool = False,
    folded: bool = False,
    template: PathLike | None = None,
    template_layout: str | None = None,
    figure_format: str = "svg",
    method: str = "textbook",
    strategy: str = "textbook",
    elimination: bool = True,
    edge_finding: bool = False,
    mirror: bool = False,
    picks: Mapping[int, str] | None = None,
) -> Lecture:
    """The run, by "step" or by "iteration", over iterations `first` to `last`.

    `template` is a .pptx or .potx file, on whose master a PowerPoint deck is then built.
    `template_layout` names one of its layouts; without it, the best is chosen.
    """
    options = Options(strategy, elimination, edge_finding, mirror, method, picks_of(picks))
    run, words = _run_and_words(instance, options, lang, third)
    steps = chosen_steps(run, by, first, last)
    view = FigureOptions(pairs=pairs, third=third, legend=legend, folded=folded)
    own = _template(template, template_layout, words)
    return Lecture(steps, words, view, colour, figure_format, own, template_layout, by)


def _run_and_words(data: Instance, options: Options, lang: str, third: bool) -> tuple[Run, Words]:
    one_of("lang", lang, LANGUAGES)
    if third:
        options.require("third")
    return Run(data, options), Words(lang)


def _template(path: PathLike | None, layout: str | None, words: Words) -> bytes | None:
    """The template's content. If it cannot give readable text, there is a warning."""
    if (content := template_at(path)) is None:
        if layout is not None:
            raise CarlierError("error.layout_alone")
        return None
    from carlier.export.templates import opened  # python-pptx takes long to import

    template = opened(content, layout)
    if not template.layout.area.is_readable:
        warnings.warn(words.text(template.warnings[0]), stacklevel=3)
    return content


def _step(run: Run, iteration: int | None, phase: str | None) -> Step:
    if iteration is None:
        run.reach(BUDGET_ITERATIONS, BUDGET_SECONDS)
        if not run.finished:
            raise CarlierError("error.no_last", k=len(run))
        iteration = len(run)
    else:
        iteration = within("iteration", iteration, 0, MAX_ITERATIONS)
        run.reach(iteration)
        if iteration > len(run):
            raise run.out_of_reach(iteration)
    if phase is None:
        return end_of(run, iteration)
    if phase == "result" and run.finished and iteration == len(run):
        return end_of(run, iteration + 1)
    one_of("step", phase, run.phases(iteration))
    return Step(run, iteration, phase)

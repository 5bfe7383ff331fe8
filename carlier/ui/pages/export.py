"""The Export page: choose, see a preview, and take the file."""

from dataclasses import dataclass, replace
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from carlier.export.figure import Figure, figure_of
from carlier.export.lecture import BY, LECTURE_FORMATS, MAX_SLIDES, Lecture, chosen_steps
from carlier.export.slides import page_of, slide_of
from carlier.figures.scene import flattened
from carlier.figures.step_figures import FIGURES
from carlier.instances.writers import file_stem
from carlier.lesson.explain import name_of_step
from carlier.messages import LANGUAGES, Words, join, plain, say
from carlier.model import within
from carlier.run.run import BUDGET_SECONDS, MAX_ITERATIONS
from carlier.run.steps import Step, end_of
from carlier.ui.shared import blocks, figures, page_frame, widgets
from carlier.ui.shared.downloads import slow_download
from carlier.ui.shared.session import Session

_FAR_ENOUGH = 200  # iterations


def show() -> None:
    with page_frame.page("export", needs_position=True) as session:
        left, right = st.columns([2, 3], gap="large")
        with left:
            what = widgets.choice(session, "what", ("run", "figure"), "export", **widgets.NO_LABEL)
            with blocks.refusals(session.words):
                (_whole_run if what == "run" else _one_figure)(session, right)


def _style(session: Session) -> tuple[Words, bool, bool]:
    """The language, and whether in colour and with a legend."""
    names = {"options": LANGUAGES, "format_func": widgets.LANGUAGE_NAMES.get}
    lang = widgets.kept(session, st.segmented_control, "export_language", None, **names)
    with st.container(horizontal=True):
        colour = widgets.kept(session, st.checkbox, "colour", True)
        legend = widgets.kept(session, st.checkbox, "legend", True)
    return Words(lang or session.lang), colour, legend


@dataclass
class _OwnTemplate:
    """The teacher's template. The uploader itself forgets it when they leave the page."""

    name: str = ""
    content: bytes | None = None
    layout: str | None = None  # if they chose one


def _template(session: Session) -> _OwnTemplate:
    """One that cannot be used is refused here, and the other formats stay on offer."""
    own, words = session.state(_OwnTemplate), session.words

    def take() -> None:
        file = st.session_state.get("template")
        own.name, own.content = (file.name, file.getvalue()) if file else ("", None)
        own.layout = None

    if not widgets.uploader("template", words, on_change=take) and own.content is not None:
        with st.container(horizontal=True, vertical_alignment="center"):
            blocks.aside(words, say("export.template", name=own.name[:80]))
            st.button(words.text("export.no_template"), on_click=take)
    if (content := own.content) is not None:
        from carlier.export.templates import opened  # python-pptx takes long to import

        with blocks.refusals(words):
            chosen = content, own.layout
            template = session.memo("template", chosen, lambda: opened(*chosen))
            label, change = words.text("field.template_layout"), partial(setattr, own, "layout")
            layouts = {name: name for name in template.layout_names}
            widgets.menu("template_layout", label, template.layout.name, change, layouts)
            for warning in template.warnings:
                blocks.note("info", warning, words)
            return own
    return _OwnTemplate()


def _whole_run(session: Session, preview: DeltaGenerator) -> None:
    run, ours = session.run, session.words
    by = widgets.choice(session, "by", BY, "export.by")
    with st.container(horizontal=True):
        first = widgets.number(session, "first", 1)
        look = {"placeholder": ours.text("export.end"), **widgets.NUMBER}
        last = widgets.kept(session, st.number_input, "last", None, **look)
    words, colour, legend = _style(session)
    steps = chosen_steps(run, by, first, last)
    view, own = replace(session.view, legend=legend), _template(session)
    lecture = Lecture(
        steps, words, view, colour, template=own.content, template_layout=own.layout, by=by
    )
    with preview:
        shown = st.slider(ours.text("export.slide"), 1, len(steps), min(len(steps), 6))
        slide = slide_of(steps[shown - 1], words, view, by=by)
        figures.of_scene(flattened(page_of(slide)), "slide", "preview", ours, lecture.palette)
        blocks.aside(ours, say("export.notes", notes=join(slide.notes, " · ")))
    blocks.aside(ours, say("export.count", n=len(steps), limit=MAX_SLIDES))
    with st.container(horizontal=True, gap="xsmall"):
        for extension in LECTURE_FORMATS:
            label = ours.text(f"lecture_format.{extension}")
            name = f"{file_stem(run.instance)}.{extension}"
            slow_download(label, partial(lecture.content, extension), name)


def _one_figure(session: Session, preview: DeltaGenerator) -> None:
    name = widgets.choice(session, "figure", FIGURES, "figure")
    step = _choose_step(session)
    words, colour, legend = _style(session)
    with st.container(horizontal=True):
        title = widgets.kept(session, st.checkbox, "title", True)
        transparent = widgets.kept(session, st.checkbox, "transparent", False)
        folded = name == "tree" and widgets.kept(session, st.checkbox, "folded", False)
    view = replace(session.view, legend=legend, folded=folded)
    template = _template(session)

    def figure(extension: str = "") -> Figure:
        own = template.content if extension == "pptx" else None
        made = figure_of(step, name, words, view, title=title, template=own, layout=template.layout)
        return replace(made, colour=colour, transparent=transparent)

    stem = f"{file_stem(session.instance)}-{step.iteration}-{step.phase}-{name}"
    widgets.figure_downloads(figure, stem, session.words)
    with preview:
        shown = figure()
        figures.of_scene(shown.scene, name, "preview", session.words, shown.palette)


def _choose_step(session: Session) -> Step:
    """It starts at the step that the walkthrough is on; or if that has not begun, at the end."""
    run, words, shown = session.run, session.words, session.step
    if shown.index == 0:
        run.reach(_FAR_ENOUGH, BUDGET_SECONDS)
        shown = end_of(run, min(len(run), _FAR_ENOUGH))
    origin = f"{session.digest} {session.options} {session.at}"
    if session.fields.get("step_from") != origin:
        first = min(shown.iteration, len(run))
        session.fields |= {"step_from": origin, "iteration": first, "step": shown.phase}
    with st.container(horizontal=True):
        k = session.entered("iteration", widgets.WHOLE_NUMBER, 0)
        label, change = words.text("player.iteration"), partial(session.enter, "iteration")
        k = widgets.bound(st.number_input, "iteration", label, k, change, **widgets.NUMBER)
        within("iteration", k, 0, MAX_ITERATIONS)
        run.reach(k, BUDGET_SECONDS)
        if k > len(run):
            raise run.out_of_reach(k)
        phases = run.phases(k)
        if run.finished and k == len(run):
            phases += ("result",)
        names = {phase: plain(name_of_step(Step(run, k, phase), words)) for phase in phases}
        phase = session.fields["step"] if session.fields.get("step") in phases else phases[-1]
        label, change = words.text("player.step"), partial(session.enter, "step")
        phase = widgets.menu("step", label, phase, change, names)
    if phase == "result":
        k += 1
    return shown if (k, phase) == (shown.iteration, shown.phase) else Step(run, k, phase)

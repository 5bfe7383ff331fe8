"""One figure as a file."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from carlier.export.files import PathLike, format_of, write
from carlier.figures.scene import Box, Page, Placed, Scene, Text, moved, scaled
from carlier.figures.step_figures import PLAIN, FigureOptions, Size, figures_of
from carlier.figures.text_layout import fitted
from carlier.figures.theme import LIGHT, PRINT, Palette
from carlier.figures.tree.full_size_tree import tree_for_file
from carlier.lesson.explain import title_of
from carlier.messages import Rich, Words, literal
from carlier.model import one_of
from carlier.render.to_plotly import to_plotly
from carlier.render.to_svg import to_svg
from carlier.render.to_tikz import to_document
from carlier.run.steps import Step

if TYPE_CHECKING:
    import plotly.graph_objects as go

SIZES: dict[str, Size] = {
    "gantt": (600, 340),
    "graph": (400, 360),
    "tree": (480, 340),
    "bounds": (480, 260),
}
_MARGIN, _TITLE = 6, 26
# A large tree is scaled down to what each format can bear.
_PAGE_SIDE = 14_000  # points; a PDF page ends at 14,400, and a length in TeX at 16,383
_SLIDE_SIDE = 4032  # points, which is PowerPoint's 56 inches
_PNG_DPI, _PNG_SIDE, _PNG_PIXELS = 300, 16_000, 40_000_000


@dataclass(frozen=True, repr=False)
class Figure:
    """A figure that can be saved. In a notebook it shows itself."""

    scene: Scene
    colour: bool = True
    transparent: bool = False
    lang: str = "en"
    template: bytes | None = None  # for PowerPoint,
    heading: Rich | None = None  # what goes in its title,
    template_layout: str | None = None  # and the layout, if not the best

    @property
    def palette(self) -> Palette:
        return LIGHT if self.colour else PRINT

    def content(self, extension: str) -> bytes:
        one_of("format", extension, FIGURE_FORMATS)
        return FIGURE_FORMATS[extension](self)

    def save(self, path: PathLike) -> None:
        """The extension chooses the format: .svg, .pdf, .png, .tex or .pptx."""
        write(path, self.content(format_of(path, FIGURE_FORMATS, self.template)))

    def to_plotly(self) -> "go.Figure":
        """The same drawing as a Plotly figure, to show, restyle or add to."""
        import plotly.graph_objects as go

        figure = go.Figure(to_plotly(self.scene, self.palette))
        paper = {} if self.transparent else {"paper_bgcolor": self.palette["paper"]}
        return figure.update_layout(template="none", **paper)

    def _repr_svg_(self) -> str:
        scene = self.scene
        if not self.transparent:
            paper = Box(0, 0, scene.width, scene.height, "paper")
            scene = replace(scene, items=(paper, *scene.items))
        return to_svg(scene, self.palette)

    def __repr__(self) -> str:
        return f"<Figure: {self.scene.alt}>"


def figure_of(
    step: Step,
    name: str,
    words: Words,
    view: FigureOptions = PLAIN,
    *,
    title: bool = True,
    template: bytes | None = None,
    layout: str | None = None,
) -> Figure:
    """On a template the title has a place of its own, and the figure is laid out for the slide."""
    if template is None:
        return Figure(scene_for_file(step, name, words, view, title=title), lang=words.lang)
    from carlier.export.templates import opened

    area = opened(template, layout).layout.area
    size = area.width / area.zoom, area.height / area.zoom
    scene = figures_of(step, words, {name: size}, view)[name]
    heading = words("slide.figure", figure=words(f"figure.{name}"), title=title_of(step, words))
    figure = Figure(scene, lang=words.lang, template=template, template_layout=layout)
    return replace(figure, heading=heading) if title else figure


def scene_for_file(
    step: Step, name: str, words: Words, view: FigureOptions = PLAIN, *, title: bool = True
) -> Scene:
    one_of("figure", name, SIZES)
    if name == "tree" and not view.folded:
        scene = tree_for_file(step, words, *SIZES[name], legend=view.legend, third=view.third)
    else:
        scene = figures_of(step, words, {name: SIZES[name]}, view)[name]
    return framed(scene, title_of(step, words) if title else None)


def framed(scene: Scene, title: Rich | None) -> Scene:
    """With a margin, and under a title if there is one."""
    top = _MARGIN + _TITLE if title else _MARGIN
    items = [moved(item, _MARGIN, top) for item in scene.items]
    if title:
        heading = Text(_MARGIN + scene.width / 2, _MARGIN + 8, title, size=15, bold=True)
        items.append(fitted(heading, scene.width))
    width, height = scene.width + 2 * _MARGIN, scene.height + top + _MARGIN
    return Scene(width, height, tuple(items), alt=scene.alt)


# The painters' libraries take long to import, so each waits until its format is asked for.


def _pdf(figure: Figure) -> bytes:
    from carlier.render.to_pdf import to_pdf

    return to_pdf([Page.of(_at_most(figure.scene, _PAGE_SIDE))], figure.palette)


def _png(figure: Figure) -> bytes:
    from carlier.render.to_png import to_png

    width, height = figure.scene.width, figure.scene.height
    per_point = min(_PNG_SIDE / max(width, height), math.sqrt(_PNG_PIXELS / (width * height)))
    dpi = min(_PNG_DPI, math.floor(72 * per_point))
    return to_png(Page.of(figure.scene), figure.palette, dpi=dpi, transparent=figure.transparent)


def _pptx(figure: Figure) -> bytes:
    from carlier.export import templates
    from carlier.export.powerpoint import deck
    from carlier.export.slides import HEIGHT, WIDTH, Area, Slide

    scene = _at_most(figure.scene, _SLIDE_SIDE - 40)
    if figure.template is not None:
        template = templates.opened(figure.template, figure.template_layout)
        area = template.layout.area
    else:  # one that would have to shrink for the usual slide gets a larger one
        width, height = max(WIDTH, scene.width + 40), max(HEIGHT, scene.height + 30)
        template, area = templates.blank(width, height), Area(20, 15, width - 40, height - 30)
    scene = scaled(scene, min(area.width / scene.width, area.height / scene.height))
    left = area.left + (area.width - scene.width) / 2
    top = area.top + (area.height - scene.height) / 2
    slide = Slide(figure.heading, (Placed(scene, left, top),), (), (literal(scene.alt),))
    return deck([slide], template, figure.palette, Words(figure.lang))


def _tex(figure: Figure) -> bytes:
    return to_document(_at_most(figure.scene, _PAGE_SIDE), figure.palette).encode()


def _at_most(scene: Scene, side: float) -> Scene:
    longest = max(scene.width, scene.height)
    return scene if longest <= side else scaled(scene, side / longest)


FIGURE_FORMATS: dict[str, Callable[[Figure], bytes]] = {
    "svg": lambda figure: figure._repr_svg_().encode(),
    "pdf": _pdf,
    "png": _png,
    "tex": _tex,
    "pptx": _pptx,
}

"""Decks: on a teacher's template, whole, and in the right language."""

import io
import re
import zipfile

import pptx
import pytest
from pptx.enum.shapes import MSO_SHAPE_TYPE
from pptx.util import Pt

import carlier
from carlier.cli import main
from carlier.export import templates
from carlier.export.slides import page_of
from carlier.figures.scene import flattened
from carlier.figures.theme import DARK, LIGHT
from carlier.lesson.explain import explain
from carlier.lesson.notation import IN_FULL
from carlier.messages import plain
from tests.export.templates import LOGO, faculty, rewritten
from tests.export.test_formats import shapes_of, slides_of, squeezed
from tests.figures.looking import faults
from tests.support import course

TEXTBOOK = carlier.sample()


def parts_of(content):
    archive = zipfile.ZipFile(io.BytesIO(content))
    assert len(set(archive.namelist())) == len(archive.namelist())
    return {name: archive.read(name) for name in archive.namelist()}


def exported(folder, template, *flags):
    (folder / "own.potx").write_bytes(template)
    arguments = ["--template", str(folder / "own.potx"), "-o", str(folder / "deck.pptx")]
    assert main(["export", "textbook", *arguments, *flags]) == 0
    return (folder / "deck.pptx").read_bytes()


@pytest.mark.parametrize("look", [{}, {"wide": True, "dark": True, "potx": True}])
def test_a_deck_is_built_on_the_teachers_master(tmp_path, look):
    content = exported(tmp_path, faculty(**look), "--lang", "pl")
    deck, parts = pptx.Presentation(io.BytesIO(content)), parts_of(content)
    assert (deck.slide_width, deck.slide_height) == (Pt(960 if look else 720), Pt(540))
    assert any(shape.shape_type == MSO_SHAPE_TYPE.PICTURE for shape in deck.slide_master.shapes)
    assert not any(b"secret" in part or b"sectionLst" in part for part in parts.values())
    assert b"template.main" not in parts["[Content_Types].xml"]
    assert len(deck.slides) == 21 and deck.slides[1].shapes.title.text.startswith("Iteracja 1")
    for slide in deck.slides:
        title = slide.shapes.title
        assert "srgbClr" not in title.element.xml and "a:xfrm" not in title.element.xml
        assert all(each.text for each in slide.placeholders)
        assert "Wydział Informatyki" in [each.text for each in slide.placeholders]
        for shape in (each for each in slide.shapes if not each.is_placeholder):
            assert shape.top >= title.top + title.height
            assert shape.top + shape.height <= Pt(470) or shape.left >= Pt(10 + LOGO)
            assert shape.left >= 0 and shape.left + shape.width <= deck.slide_width
    inks = {name: palette["ink"][1:].upper() for name, palette in (("dark", DARK), ("", LIGHT))}
    xml = deck.slides[2].element.xml
    assert [name for name, ink in inks.items() if ink in xml] == ["dark" if look else ""]


def test_one_figure_goes_under_the_templates_title(tmp_path):
    [slide] = slides_of(exported(tmp_path, faculty(), "--figure", "tree"))
    assert slide.shapes.title.text == "Solution tree. Iteration 2, 1.B: What is left"
    assert [shape.text for shape in shapes_of(slide)].count(slide.shapes.title.text) == 1


def test_a_deck_of_ours_can_be_a_template_in_turn(tmp_path):
    ours = carlier.walkthrough(TEXTBOOK, by="iteration").content("pptx")
    content = exported(tmp_path, ours, "--by", "iteration", "--last", "1")
    assert len(slides_of(content)) == 2
    assert parts_of(content)["ppt/presentation.xml"].count(b"<p:notesMasterId ") == 1


def bomb():
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("big", bytes(201 * 2**20))
    return out.getvalue()


@pytest.mark.parametrize(
    ("make", "said"),
    [
        (lambda: b"", "cannot be read"),
        (lambda: faculty()[:9000], "cannot be read"),
        (lambda: rewritten(faculty(), "ppt/presentation.xml", b"<p:sldSz", b"<"), "cannot be read"),
        (
            lambda: rewritten(faculty(), "ppt/theme/theme1.xml", b"clrScheme", b"x"),
            "cannot be read",
        ),
        (lambda: b"\xd0\xcf\x11\xe0" + bytes(999), "old .ppt format, or has a password"),
        (lambda: bytes(31 * 2**20), "over the limit of 30 MB"),
        (bomb, "200 MB unpacked"),
    ],
)
def test_a_damaged_or_oversized_template_is_refused(make, said):
    with pytest.raises(carlier.CarlierError, match=said):
        templates.opened(make())


def test_a_template_that_is_missing_or_pointless_is_refused(tmp_path):
    with pytest.raises(carlier.CarlierError, match="Cannot read the template"):
        carlier.walkthrough(TEXTBOOK, template=tmp_path / "none.pptx")
    (tmp_path / "own.pptx").write_bytes(faculty())
    with pytest.raises(carlier.CarlierError, match="for PowerPoint only"):
        carlier.walkthrough(TEXTBOOK, template=tmp_path / "own.pptx").save(tmp_path / "a.pdf")


@pytest.mark.parametrize(("lang", "tag"), [("en", "en-GB"), ("pl", "pl-PL")])
def test_our_own_deck_declares_its_size_its_notes_master_and_its_language(lang, tag):
    for thing in (carlier.walkthrough(TEXTBOOK, lang=lang), carlier.figure(TEXTBOOK, lang=lang)):
        parts = parts_of(thing.content("pptx"))
        main_part = parts["ppt/presentation.xml"].decode()
        assert "screen4x3" not in main_part
        listed = re.search(r'</p:sldMasterIdLst><p:notesMasterIdLst.*?r:id="(\w+)"', main_part)[1]
        assert re.search(
            f'Id="{listed}"[^>]*/notesMaster"', parts["ppt/_rels/presentation.xml.rels"].decode()
        )
        slides = b"".join(
            part for name, part in parts.items() if re.search(r"lides/\w+.xml$", name)
        )
        assert slides.count(b"<a:r>") == slides.count(f'<a:rPr lang="{tag}"'.encode()) > 9


@pytest.mark.parametrize("method", ["textbook", "lab", "baker-su"])
@pytest.mark.parametrize("large", [False, True])
def test_nothing_is_cut_on_a_slide(method, large):
    instance = course("labelled/carl.data.txt", "data.001") if large else TEXTBOOK
    lecture = carlier.walkthrough(instance, method=method, first=3 if large else 1, last=3)
    for step in lecture.steps:
        slides = list(lecture.slides(iter([step])))
        pages = [flattened(page_of(slide)) for slide in slides]
        written = "".join(plain(line) for slide in slides for line in slide.formulas.lines)
        formulas = explain(step, lecture.words, IN_FULL).formulas
        assert not formulas or squeezed(written) == squeezed("".join(map(plain, formulas)))
        texts = [plain(text.text) for page in pages for text in page.texts]
        assert step.phase == "close" or "…" not in "".join([*texts, *map(plain, slides[0].notes)])
        assert [fault for page in pages for fault in faults(page)] == []
        if step.phase == "start":
            assert set(map(str, instance.r + instance.q)) <= set(texts)
        assert large or len(slides) == 1


@pytest.mark.parametrize(
    ("name", "step", "listed"),
    [
        ("gantt", "schrage", {"release r", "tail q"}),
        ("gantt", "path", {"release r", "tail q", "critical path"}),
        ("graph", "schrage", set()),
        ("graph", "interference", {"critical path", "order undecided"}),
        ("tree", "choose", {"open", "current"}),
        ("tree", "close", {"open", "current", "branched", "best so far", "eliminated a priori"}),
    ],
)
def test_a_legend_lists_only_the_marks_that_are_shown(name, step, listed):
    with_it, without = (
        {
            plain(text.text)
            for text in carlier.figure(
                TEXTBOOK, name, iteration=1, step=step, legend=on
            ).scene.texts
        }
        for on in (True, False)
    )
    assert with_it - without == listed

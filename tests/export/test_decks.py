"""Decks: on a teacher's template, whole, and in the right language."""

import io
import re
import zipfile

import pptx
import pypdf
import pytest
from pptx.enum.shapes import MSO_SHAPE_TYPE
from pptx.util import Pt

import carlier
from carlier.cli import main
from carlier.export import templates
from carlier.export.slides import page_of
from carlier.figures.scene import flattened
from carlier.figures.theme import DARK, LIGHT
from carlier.instances.generators import carlier_1982
from carlier.lesson.explain import explain
from carlier.lesson.notation import IN_FULL
from carlier.messages import plain
from tests.export import templates as own
from tests.export.templates import LOGO, faculty, rewritten
from tests.export.test_formats import shapes_of, slides_of
from tests.figures.looking import faults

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


def sizes_in(shape):
    return [int(size) / 100 for size in re.findall(r' sz="(\d+)"', shape.element.xml)]


def least_sizes(slides):
    """Of the text in figures, and of the formulas."""
    shapes = [shape for slide in slides for shape in slide.shapes if not shape.is_placeholder]
    return [
        min(size for shape in shapes if shape.shape_type == kind for size in sizes_in(shape))
        for kind in (MSO_SHAPE_TYPE.GROUP, MSO_SHAPE_TYPE.TEXT_BOX)
    ]


@pytest.mark.parametrize("by", ["step", "iteration"])
@pytest.mark.parametrize(
    ("method", "lang"), [("textbook", "pl"), ("lab", "pl"), ("baker-su", "en")]
)
@pytest.mark.parametrize("large", [False, True])
def test_a_slide_has_large_text_few_words_and_a_figure_and_its_notes_have_the_rest(
    method, lang, large, by
):
    instance = carlier_1982(50, 3) if large else TEXTBOOK
    lecture = carlier.walkthrough(instance, method=method, lang=lang, by=by, last=2)
    slides = list(lecture.slides(iter(lecture.steps)))
    assert len(slides) == len(lecture.steps)
    for step, slide in zip(lecture.steps, slides):
        page = flattened(page_of(slide))
        assert faults(page) == [] and slide.figures
        assert min(text.size for text in page.texts) * 0.88 >= 16  # the PDF's font is set at 0.88
        assert len(" ".join(map(plain, slide.formulas)).split()) <= 30
        assert plain(slide.title) in [plain(text.text) for text in page.texts if text.size >= 22]
        whole = explain(step, lecture.words, IN_FULL)
        assert {whole.text, *whole.formulas} <= set(slide.notes)
        assert step.phase == "close" or "…" not in "".join(map(plain, slide.notes))
    assert ", ".join(map(str, instance.q)) in "".join(map(plain, slides[0].notes))


def test_our_own_deck_has_figure_text_of_16_pt_and_formulas_of_18():
    figures, formulas = least_sizes(slides_of(carlier.walkthrough(TEXTBOOK).content("pptx")))
    assert figures * 0.88 >= 16 and formulas * 0.88 >= 18


def test_a_jobs_row_stays_in_place_from_slide_to_slide():
    lecture = carlier.walkthrough(TEXTBOOK, last=1)
    places = [
        {(plain(text.text), text.x, text.y) for text in scene.texts if text.anchor == "end"}
        for step, slide in zip(lecture.steps, lecture.slides(iter(lecture.steps)))
        for scene, _, _ in slide.figures
        if step.phase in ("schrage", "ub", "path", "interference", "relax")
    ]
    assert {name for name, _, _ in set.intersection(*places)} >= set("1234567")


def test_the_pdf_has_a_bookmark_for_each_iteration_and_the_notes():
    deck = pypdf.PdfReader(io.BytesIO(carlier.walkthrough(TEXTBOOK).content("pdf")))
    marks = {each.title: deck.get_destination_page_number(each) for each in deck.outline}
    assert marks == {"The problem": 0, "Iteration 1": 1, "Iteration 2": 11, "The optimal order": 20}
    assert "eliminated a priori" in deck.pages[7]["/Annots"][0].get_object()["/Contents"]


def test_a_dark_panel_over_a_white_background_gets_light_figures(tmp_path):
    xml = slides_of(exported(tmp_path, own.under_a_panel("202830"), "--last", "1"))[2].element.xml
    assert DARK["ink"][1:].upper() in xml and LIGHT["ink"][1:].upper() not in xml


def test_a_decorated_layout_is_passed_over_unless_it_is_asked_for(tmp_path, capsys):
    template = own.decorated()
    [slide] = slides_of(exported(tmp_path, template, "--figure", "gantt"))
    assert slide.slide_layout.name == "Title and Content"
    assert "the layout “Title and Content”" in capsys.readouterr().out
    [slide] = slides_of(
        exported(tmp_path, template, "--figure", "tree", "--template-layout", "plan")
    )
    assert slide.slide_layout.name == "Plan" and "white panel" in capsys.readouterr().err
    with pytest.raises(carlier.CarlierError, match=r"no layout “Other”.*Two Content"):
        templates.opened(template, "Other")


def test_a_band_in_the_backgrounds_picture_is_kept_clear():
    area = templates.opened(own.with_a_painted_band(460)).layout.area
    assert 430 < area.top + area.height <= 460


def test_a_small_body_box_does_not_shrink_the_text(tmp_path):
    figures, formulas = least_sizes(slides_of(exported(tmp_path, own.with_a_small_body())))
    assert figures >= 14 and formulas >= 18


def test_a_template_that_cannot_give_readable_text_says_so(tmp_path, capsys):
    exported(tmp_path, own.narrow(), "--last", "1")
    assert "too small for a hall" in capsys.readouterr().err
    with pytest.warns(UserWarning, match="too small for a hall"):
        carlier.walkthrough(TEXTBOOK, template=tmp_path / "own.potx")


def test_nothing_of_the_old_decks_show_password_or_title_is_inherited(tmp_path):
    parts = parts_of(exported(tmp_path, own.with_leftovers(), "--last", "1"))
    for leftover in (b"custShow", b"modifyVerifier", b"Old lecture"):
        assert any(leftover in part for part in parts_of(own.with_leftovers()).values())
        assert not any(leftover in part for part in parts.values())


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

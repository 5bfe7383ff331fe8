"""Each format is opened again, and its content checked."""

import base64
import gzip
import html
import io
import json
import re
import subprocess
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from xml.etree import ElementTree

import pptx
import pypdf
import pytest
from PIL import Image
from pptx.enum.dml import MSO_LINE
from pptx.enum.shapes import MSO_SHAPE_TYPE

import carlier
from carlier import CarlierError
from carlier.export import offline_assets
from carlier.export.worked_solution import parts_of
from carlier.export.worksheets import worksheet_files
from carlier.instances.generators import carlier_1982
from carlier.messages import Words, literal, plain
from carlier.practice.exercises import ExerciseRequest
from carlier.render.to_tikz import PREAMBLE, latex
from carlier.run.run import Run
from carlier.solver.options import Options
from tests.figures.looking import faults
from tests.support import AWKWARD_NAMES, awkward_instance, course, partition, program

TEXTBOOK = carlier.sample()
SVG = "{http://www.w3.org/2000/svg}"


def pdf_pages(content):
    return [page.extract_text() for page in pypdf.PdfReader(io.BytesIO(content)).pages]


def pdflatex(source, folder, engine="pdflatex"):
    (folder / "it.tex").write_bytes(source)
    command = [program(engine), "-interaction=nonstopmode", "-halt-on-error", "it.tex"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0 and "Overfull" not in done.stdout, done.stdout[-1500:]
    assert "Missing character" not in (folder / "it.log").read_text(errors="replace")
    return pdf_pages((folder / "it.pdf").read_bytes())


def slides_of(content):
    return list(pptx.Presentation(io.BytesIO(content)).slides)


def shapes_of(slide):
    return [leaf for shape in slide.shapes for leaf in getattr(shape, "shapes", [shape])]


def squeezed(text):
    return re.sub(r"\s", "", text)


def test_the_textbook_tree_has_three_dashed_nodes_in_svg_tikz_and_powerpoint():
    tree = carlier.figure(TEXTBOOK, "tree")
    rectangles = ElementTree.fromstring(tree.content("svg")).iter(f"{SVG}rect")
    assert sum("stroke-dasharray" in each.attrib for each in rectangles) == 3

    tikz = tree.content("tex").decode()
    dashed = re.findall(r"([\w-]+)/\.style=\{[^}]*dash pattern", tikz)
    assert sum(style in dashed for style in re.findall(r"\\path\[([\w-]+).* rectangle ", tikz)) == 3

    shapes = shapes_of(slides_of(tree.content("pptx"))[0])
    boxes = [shape for shape in shapes if shape.shape_type == MSO_SHAPE_TYPE.AUTO_SHAPE]
    assert sum(box.line.dash_style == MSO_LINE.DASH for box in boxes) == 3


@pytest.mark.slow
def test_a_tree_of_599_nodes_is_whole_in_every_format_and_within_its_limits(tmp_path):
    base = partition(14)
    wide = carlier.Instance(*([value * 10**9 for value in row] for row in (base.r, base.p, base.q)))
    tree = carlier.figure(wide, "tree", iteration=299, strategy="breadth-first")
    events = carlier.events(wide, strategy="breadth-first", max_iterations=299)
    names = {event.node.name for event in events if hasattr(event, "a_priori")}
    assert len(names) > 500 and tree.scene.width > 16_384

    deck = pptx.Presentation(io.BytesIO(tree.content("pptx")))
    assert 50 < deck.slide_width.inches <= 56
    pdf = tree.content("pdf")
    assert pypdf.PdfReader(io.BytesIO(pdf)).pages[0].mediabox.width <= 14_400
    for text in (
        " ".join(ElementTree.fromstring(tree.content("svg")).itertext()),
        " ".join(shape.text for shape in shapes_of(deck.slides[0])),
        *pdf_pages(pdf),
        *pdflatex(tree.content("tex"), tmp_path),
    ):
        assert [name for name in names if name not in text] == []
    assert 15_000 < Image.open(io.BytesIO(tree.content("png"))).width <= 16_000


def test_a_larger_tree_is_summarised_and_says_so_and_folded_gives_the_few_nodes_nearby():
    whole, folded = (
        carlier.figure(partition(14), "tree", iteration=900, folded=on) for on in (False, True)
    )
    assert "Past 600, a triangle stands for a subtree" in whole.content("svg").decode()
    assert " levels<" in folded.content("svg").decode() and folded.scene.width < 500


@pytest.mark.parametrize("name", ["gantt", "graph", "tree", "bounds"])
def test_an_svg_text_in_several_pieces_starts_at_its_left_end(name):
    """LibreOffice anchors each piece by itself, so any other anchor overprints them."""
    texts = list(
        ElementTree.fromstring(carlier.figure(TEXTBOOK, name).content("svg")).iter(f"{SVG}text")
    )
    assert {text.get("text-anchor") for text in texts if len(text) > 1} <= {"start"}
    assert name != "gantt" or any(len(text) > 1 for text in texts)


def test_pdf_is_vector_with_its_fonts_embedded():
    content = carlier.figure(TEXTBOOK, "tree", lang="pl").content("pdf")
    [page] = pypdf.PdfReader(io.BytesIO(content)).pages
    assert "korzeń" in page.extract_text() and not page.images
    named = page["/Resources"]["/Font"]
    fonts = [named[name] for name in named]
    assert fonts and all("/FontFile2" in font["/FontDescriptor"] for font in fonts)
    assert re.search(rb"\[4 3\] 0 d", page.get_contents().get_data())


def test_png_options():
    def picture(**options):
        return Image.open(io.BytesIO(carlier.figure(TEXTBOOK, **options).content("png")))

    usual, grey = picture(), picture(colour=False).convert("RGB")
    assert round(usual.info["dpi"][0]) == 300 and usual.width > 2400
    assert usual.getpixel((0, 0))[3] == 255 and picture(transparent=True).getpixel((0, 0))[3] == 0
    assert all(r == g == b for _, (r, g, b) in grey.getcolors(2**16))
    assert any(r != b for _, (r, _, b, _) in usual.getcolors(2**20))


def test_title_and_legend_are_optional():
    full, bare = (
        carlier.figure(TEXTBOOK, title=on, legend=on)._repr_svg_() for on in (True, False)
    )
    assert all(words in full and words not in bare for words in ("Iteration 2", ">release"))


def test_the_deck():
    presentation = pptx.Presentation(io.BytesIO(carlier.walkthrough(TEXTBOOK).content("pptx")))
    slides = list(presentation.slides)
    assert presentation.slide_width * 9 == presentation.slide_height * 16
    titles = [slide.shapes.title.text for slide in slides]
    assert (len(titles), titles[0], titles[-1]) == (
        21,
        "The problem: one machine, 7 jobs",
        "The optimum is Cmax = 50",
    )
    assert "eliminated a priori" in slides[7].notes_slide.notes_text_frame.text
    assert any("max{7, 17 + 21} = 38" in shape.text for shape in shapes_of(slides[7]))
    groups = [[s for s in slide.shapes if s.shape_type == MSO_SHAPE_TYPE.GROUP] for slide in slides]
    assert len({tuple((g.left, g.top, g.width) for g in two) for two in groups}) == 1
    shapes = [shape for slide in slides for shape in shapes_of(slide)]
    assert all(shape.shape_type != MSO_SHAPE_TYPE.PICTURE for shape in shapes)
    assert 'baseline="-25000"' in slides[7].element.xml


def test_the_same_slides_as_pdf_and_gif():
    lecture = carlier.walkthrough(TEXTBOOK, by="iteration")
    pages = pdf_pages(lecture.content("pdf"))
    assert len(pages) == 4 and "Iteration 2 · UB = 50" in pages[2]
    assert Image.open(io.BytesIO(lecture.content("gif"))).n_frames == 4


def test_names_in_the_archive_sort_in_order_past_100_steps():
    lecture = carlier.walkthrough(carlier.sample("partition"), first=2, last=14)
    names = zipfile.ZipFile(io.BytesIO(lecture.content("zip"))).namelist()
    numbers = [int(name.partition("-")[0]) for name in sorted(names)]
    assert numbers == sorted(numbers) and numbers[-1] > 100 and len(names) == 4 * numbers[-1]
    assert "result" not in names[-1]


@pytest.mark.slow
@pytest.mark.parametrize("engine", ["pdflatex", "lualatex", "xelatex"])
def test_tikz_and_beamer_compile_with_their_polish_letters(tmp_path, engine):
    names = ["Zażółć", "gęślą", "JAŹŃ", "a--b", "<<x>>", "", ""]
    named = carlier.Instance(TEXTBOOK.r, TEXTBOOK.p, TEXTBOOK.q, names=names)
    source = carlier.figure(named, lang="pl").content("tex")
    [page] = pdflatex(source, tmp_path, engine)
    assert [word for word in (*names, "gotowość") if word not in squeezed(page)] == []
    deck = pdflatex(
        carlier.walkthrough(TEXTBOOK, lang="pl", last=1).content("tex"), tmp_path, engine
    )
    assert len(deck) == 11 and "Iteracja1·Węzełdorozwiązania:korzeń" in squeezed(deck[1])


@pytest.mark.slow
@pytest.mark.parametrize("theme", ["Madrid", "Berkeley"])
@pytest.mark.parametrize("ratio", ["43", "169"])
def test_the_frames_and_a_tall_figure_pasted_as_advised_fit_a_theme(tmp_path, theme, ratio):
    tall = carlier.figure(carlier.sample("diving-pays"), "tree", strategy="depth-first", lang="pl")
    source = tall.content("tex").decode()
    advice = re.search(r"% (\\resizebox.*)", source)[1]
    picture = re.search(r"\\begin\{tikzpicture\}.*\\end\{tikzpicture\}", source, re.DOTALL)[0]
    pasted = rf"\begin{{frame}}{{Title}}{advice.replace('...', picture)}\end{{frame}}"
    deck = carlier.walkthrough(TEXTBOOK, lang="pl", by="iteration").content("tex").decode()
    body = deck[deck.index(r"\begin{frame}") :]
    opening = rf"\documentclass[aspectratio={ratio}]{{beamer}}\usetheme{{{theme}}}{PREAMBLE}"
    pages = pdflatex(rf"{opening}\begin{{document}}{pasted}{body}".encode(), tmp_path)
    assert len(pages) == 5 and "korzeń" in squeezed(pages[0])


def test_awkward_names_stay_text_everywhere(tmp_path):
    figure = carlier.figure(awkward_instance())
    lecture = carlier.walkthrough(awkward_instance(), by="iteration", last=1)
    svg = ElementTree.fromstring(figure.content("svg"))
    texts = ["".join("".join(text.itertext()) for text in svg.iter(f"{SVG}text"))]
    for thing in (figure, lecture):
        texts.append(pdf_pages(thing.content("pdf"))[0])
        texts.append(pdflatex(thing.content("tex"), tmp_path)[0])
        texts.append(
            "".join(shape.text for shape in shapes_of(slides_of(thing.content("pptx"))[0]))
        )
    for text in texts:
        assert [name for name in AWKWARD_NAMES if squeezed(name) not in squeezed(text)] == []


def test_letters_that_pdflatex_lacks_do_not_stop_it(tmp_path):
    names = ["".join(map(chr, range(start, start + 4))) for start in range(0x20, 0x180, 4)]
    body = "\\par\n".join(latex(literal(name)) for name in [*names, "日本🙂"] if name.isprintable())
    source = f"\\documentclass{{article}}{PREAMBLE}\\begin{{document}}{body}\\end{{document}}"
    assert "[U+65E5]" in squeezed("".join(pdflatex(source.encode(), tmp_path)))


def recorded(page):
    asset = re.search(r'id="recording">([^<]*)<', page)[1]
    return json.loads(gzip.decompress(base64.b64decode(asset)))


def test_a_run_shows_itself_in_a_notebook():
    output = carlier.walkthrough(TEXTBOOK)._repr_html_()
    frames = recorded(html.unescape(re.search(r'srcdoc="(.*)"', output, re.DOTALL)[1]))["frames"]
    ids = {frame["id"] for frame in frames}
    assert {"0.start", "1.schrage.7", "3.result"} <= ids
    assert all(goal in ids for frame in frames for goal in frame["moves"].values())
    assert len(output.encode()) < 3_000_000


def test_a_page_with_part_of_a_run_moves_within_that_part():
    part = carlier.walkthrough(carlier.sample("partition"), by="iteration", first=5, last=6)
    start, fifth, sixth = recorded(part.content("html").decode())["frames"]
    assert {start["moves"][move] for move in ("next", "next_iteration")} == {"5.close"}
    assert (fifth["moves"]["previous"], fifth["moves"]["last"]) == ("0.start", "6.close")
    assert sixth["moves"] == {
        "first": "0.start",
        "previous": "5.close",
        "previous_iteration": "5.close",
    }
    assert {"step:1", "iteration:5", "5.schrage"} <= set(fifth["names"])


def test_a_page_with_no_room_for_enlarged_figures_leaves_the_later_steps_without(monkeypatch):
    monkeypatch.setattr(offline_assets, "MOST_MB", 0.03)
    held = recorded(carlier.walkthrough(TEXTBOOK).content("html").decode())["assets"]
    assert "gantt" in held["0.start"] and "gantt" not in held["3.result"]


def test_too_many_slides_asks_for_a_range_that_fits():
    with pytest.raises(CarlierError, match="limit of 300 slides") as refusal:
        carlier.walkthrough(carlier.sample("partition"))
    last = refusal.value.message.values["last"]
    assert len(carlier.walkthrough(carlier.sample("partition"), last=last).steps) > 285


def test_a_failed_export_leaves_the_old_file_and_nothing_else(tmp_path, monkeypatch):
    target = tmp_path / "tree.svg"
    target.write_text("precious")

    def full_disk(path, content):
        path.write_text("part")
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", full_disk)
    with pytest.raises(CarlierError, match="No space left"):
        carlier.figure(TEXTBOOK).save(target)
    assert list(tmp_path.iterdir()) == [target] and target.read_text() == "precious"


def test_exports_made_at_once_are_each_their_own():
    def deck(name):
        return carlier.walkthrough(carlier.sample(name), by="iteration").content("pdf")

    names = ["textbook", "backtrack", "nearly-twice"]
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(deck, names)) == [deck(name) for name in names]


def test_worksheets(tmp_path):
    files = worksheet_files(ExerciseRequest(5, 2, count=2, seed=9), Words("pl"))
    assert files == worksheet_files(ExerciseRequest(5, 2, count=2, seed=9), Words("pl"))
    tasks, key = pdf_pages(files["tasks.pdf"]), squeezed("".join(pdf_pages(files["key.pdf"])))
    assert len(tasks) == 2 and "wariant 2" in tasks[1]
    for number in (1, 2):
        (tmp_path / "v.txt").write_bytes(files[f"variant-{number}.txt"])
        [instance] = carlier.read(tmp_path / "v.txt")
        assert "".join(map(str, instance.r)) in squeezed(tasks[number - 1])
        assert f"Cmax(π*)={carlier.solve(instance).cmax}" in key
    assert "(6.71)" in key


@pytest.mark.parametrize("method", ["lab", "baker-su"])
@pytest.mark.parametrize("extension", ["pptx", "pdf", "tex", "html", "zip", "gif"])
def test_every_method_has_every_export(method, extension):
    lecture = carlier.walkthrough(carlier.sample("pinedo"), method=method, by="iteration")
    starts = {"pdf": b"%PDF", "tex": b"\\documentclass", "html": b"<!doctype", "gif": b"GIF8"}
    content = lecture.content(extension)
    assert content.startswith(starts.get(extension, b"PK"))
    if extension == "pptx":
        titles = [
            slide.shapes.title.text for slide in pptx.Presentation(io.BytesIO(content)).slides
        ]
        assert any("What comes next" in title for title in titles) == (method == "lab")


def test_the_keys_figures_show_every_job():
    for part in parts_of(Run(carlier_1982(12, 4), Options()), Words()):
        labels = [plain(text.text) for text in part.figures.texts]
        assert not any("jobs" in label for label in labels) and faults(part.figures) == []
        assert set(map(str, range(1, 13))) <= set(labels)


def test_an_offline_page_of_a_step_with_more_bound_rows_than_room():
    lecture = carlier.walkthrough(course("labelled/carl.data.txt", "data.001"), last=1)
    held = recorded(lecture.content("html").decode())["assets"]
    assert set(held["1.tests"]) == {"details", "gantt", "graph", "tree", "bounds"}

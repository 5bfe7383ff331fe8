"""Exports that go into something of the teacher's own: a template, the clipboard, a notebook."""

import io
from xml.etree import ElementTree

import pptx
import pytest
from playwright.sync_api import expect

import carlier
from tests.browser.driving import at, choose, download, go, pick, press, settle, upload
from tests.export.templates import faculty

PASTED = """async () => {
  const [item] = await navigator.clipboard.read();
  const picture = await createImageBitmap(await item.getType("image/png"));
  return [picture.width, picture.height];
}"""


def test_a_template_is_uploaded_kept_and_refused_if_damaged(visit):
    page = visit("export")
    upload(page, "cut.pptx", faculty()[:5000])
    expect(page.get_by_role("alert")).to_contain_text("The template cannot be read")
    upload(page, "<b>faculty.potx", faculty(potx=True))
    expect(page.get_by_role("alert")).to_have_count(0)
    go(page, "Theory")
    go(page, "Export")
    expect(page.get_by_text("Template: <b>faculty.potx")).to_be_visible()
    assert pptx.Presentation(io.BytesIO(download(page, "PowerPoint"))).slide_width.pt == 720
    press(page, "Remove it")
    expect(page.get_by_text("Template: ")).to_have_count(0)


def test_save_figure_copies_a_picture_where_the_browser_allows_it(visit):
    page = visit("?at=1.close")
    at(page, "1.close")
    press(page, "Share, save")
    page.locator(".copy-picture").first.click()
    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    scene = carlier.figure(carlier.sample()).scene
    assert page.evaluate(PASTED) == [3 * scene.width, 3 * scene.height]

    elsewhere = visit(base=visit.elsewhere)
    press(elsewhere, "Share, save")
    expect(elsewhere.get_by_role("button", name="TikZ")).to_have_count(4)
    expect(elsewhere.locator(".copy-picture")).to_have_count(0)


def test_the_worksheets_page_writes_a_quiz(visit):
    page = visit("worksheets")
    press(page, "Make the worksheets")
    assert len(ElementTree.fromstring(download(page, "Moodle quiz (XML)"))) == 1 + 10


@pytest.mark.parametrize("width", [500, 900, 1400])
def test_the_notebooks_player_fits_its_frame(visit, tmp_path, width):
    output = carlier.walkthrough(carlier.sample(), by="iteration")._repr_html_()
    notebook = tmp_path / "notebook.html"
    notebook.write_text(
        f'<meta charset="utf-8"><div style="width:{width}px">{output}</div>', "utf-8"
    )
    page = visit(base=notebook.as_uri(), size=(1500, 900))
    frame = page.frames[-1]
    at(frame, "0.start")
    frame.get_by_role("button", name="Next iteration").press("Enter")
    at(frame, "1.close")
    frame.wait_for_function("document.documentElement.scrollHeight <= innerHeight")
    assert frame.evaluate("document.documentElement.scrollWidth <= innerWidth")
    box = page.locator("iframe").bounding_box()
    assert round(box["width"]) == width and (width < 900 or box["height"] < 800)


def test_one_figure_starts_at_the_end_of_a_run_that_has_not_been_walked(visit):
    page = visit("export?sample=every-fate")
    choose(page, "One figure")
    expect(page.locator(".picture")).to_contain_text("Iteration 10")


def test_slow_worksheets_are_cancelled_and_started_again(visit):
    page = visit("worksheets")
    page.get_by_label("Variants").fill("100")
    page.keyboard.press("Enter")
    settle(page)
    press(page, "Make the worksheets")
    expect(page.get_by_role("progressbar")).to_be_visible()
    press(page, "Cancel")
    expect(page.get_by_text("Cancelled.")).to_be_visible()
    settle(page)
    assert page.get_by_role("progressbar").count() == 0
    press(page, "Start again")
    press(page, "Cancel")
    expect(page.get_by_text("Cancelled.")).to_be_visible()


def test_another_layout_of_a_template_is_chosen(visit):
    page = visit("export")
    upload(page, "own.pptx", faculty())
    pick(page, "Layout", "Two Content")
    settle(page)
    deck = pptx.Presentation(io.BytesIO(download(page, "PowerPoint")))
    assert {slide.slide_layout.name for slide in deck.slides} == {"Two Content"}

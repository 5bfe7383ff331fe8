import io
import zipfile

import pptx
import pytest
from playwright.sync_api import expect

from carlier.instances.generators import lab
from carlier.instances.writers import as_text
from carlier.messages import Words
from carlier.ui.shared.page_frame import PAGES
from tests import app_server
from tests.browser.driving import (
    at,
    choose,
    download,
    go,
    pick,
    press,
    settle,
    shows,
    under_more,
    upload,
    violations,
)
from tests.support import shared

EN = Words("en")


def test_upload_a_course_file_and_walk_data_001_to_its_optimum(visit):
    page = visit("instance")
    upload(page, "carl.data.txt", shared("course-files/labelled/carl.data.txt").read_bytes())
    pick(page, "The file has 9 instances", "data.001")
    expect(page.get_by_text("Optimum: Cmax = 3026. The file agrees: 3026.")).to_be_visible()
    press(page, "Walk through it")
    at(page, "0.start")
    under_more(page, "Last step")
    expect(page.locator(".lesson")).to_contain_text("The optimal order")
    expect(page.locator(".status")).to_contain_text(": 3026")


def test_bad_input_loses_nothing(visit):
    page = visit("instance")
    choose(page, "Paste")
    page.locator("textarea").fill("r p d\n0 4 8\n1 2 12\n3 6 11\n5 5 10")
    press(page, "Read it")
    expect(page.get_by_text("Optimum: Lmax = 5")).to_be_visible()
    page.locator("textarea").fill("2\n0 4 3\n1 x 9")
    press(page, "Read it")
    expect(page.get_by_role("alert")).to_have_text("Line 3: p is “x”, which is not a number.")
    go(page, "Theory")
    go(page, "Instance")
    expect(page.locator("textarea")).to_have_value("2\n0 4 3\n1 x 9")
    assert download(page, "Download CSV").decode("utf-8-sig").startswith("job,r,p,d\n1,0,4,8")


def test_the_table_editor(visit):
    def type_into_first_q(text):
        box = page.locator("[data-testid=stDataFrame]").bounding_box()
        page.mouse.click(box["x"] + box["width"] - 40, box["y"] + 50)
        expect(
            page.locator("[data-testid=stDataFrame] td[aria-selected=true]").first
        ).to_be_attached()
        page.keyboard.press("Enter")
        page.locator("#portal textarea, .gdg-input").first.fill(text)
        page.keyboard.press("Enter")

    page = visit("instance")
    choose(page, "Table")
    type_into_first_q("70")
    expect(page.get_by_text("Optimum: Cmax = 85.")).to_be_visible()
    type_into_first_q("2.5")
    expect(page.get_by_role("alert")).to_contain_text("Job 1: q is 2.5")
    go(page, "Theory")
    go(page, "Instance")
    expect(page.get_by_role("alert")).to_contain_text("Job 1: q is 2.5")
    expect(page.get_by_text("Optimum: Cmax = 85.")).to_be_visible()
    box = page.locator("[data-testid=stDataFrame]").bounding_box()
    page.mouse.click(box["x"] + 15, box["y"] + 50)
    expect(page.get_by_role("button", name="Delete row(s)")).to_be_attached()
    page.keyboard.press("Delete")
    expect(page.locator("h2")).to_contain_text("n = 6")
    expect(page.locator("[data-testid=stDataFrame] tbody tr").first).to_contain_text("113626")


def test_an_instance_too_long_for_a_link_survives_a_reload(visit):
    page = visit("instance")
    upload(page, "big.txt", as_text(lab(1000, 1)).encode())
    expect(page.locator("h2")).to_contain_text("n = 1000")
    go(page, "Walkthrough")
    page.reload()
    press(page, "Next iteration")
    at(page, "1.close")
    expect(page.locator(".data")).to_contain_text("of 1000 jobs")
    press(page, "Share, save")
    expect(page.get_by_text("too long for a link")).to_be_visible()


def test_the_deck_and_the_offline_page(visit, tmp_path):
    page = visit("export")
    assert len(pptx.Presentation(io.BytesIO(download(page, "PowerPoint"))).slides) == 21
    (tmp_path / "run.html").write_bytes(download(page, "Offline page"))
    visit.end(page)
    visit.requests.clear()
    offline = visit(base=(tmp_path / "run.html").as_uri())
    press(offline, "Next iteration")
    expect(offline.locator(".status")).to_contain_text(": 53")
    offline.keyboard.press("End")
    at(offline, "3.result")
    expect(offline.locator("[data-figure=tree] .shown")).to_contain_text("2.B")
    assert visit.requests == [(tmp_path / "run.html").as_uri()]


def test_the_export_page_starts_at_the_step_on_screen(visit):
    page = visit("?at=2.path")
    press(page, "Next step")
    at(page, "2.interference")
    go(page, "Export")
    choose(page, "One figure")
    expect(page.locator(".picture")).to_contain_text("Iteration 2, 1.B: Job c and set K")


def test_a_second_download_does_not_cancel_the_first(visit):
    page = visit("export?sample=every-fate")  # its GIF takes a few seconds
    settle(page)
    saved = []
    page.on("download", lambda file: saved.append(file.suggested_filename))
    press(page, "Animation (GIF)")
    expect(page.locator("progress").filter(visible=True)).to_have_count(1)
    for name in ("Beamer", "PowerPoint"):
        press(page, name)
    while len(saved) < 3:
        page.wait_for_event("download", timeout=90_000)
    settle(page)
    assert sorted(saved) == ["every-fate.gif", "every-fate.pptx", "every-fate.tex"]


def test_a_reload_keeps_a_step_that_the_address_does_not_have_yet(visit):
    page = visit("?at=1.close")
    at(page, "1.close")
    page.evaluate("() => { history.replaceState = () => {}; }")
    press(page, "Next step")
    at(page, "2.choose")
    assert "at=1.close" in page.url
    page.reload()
    at(page, "2.choose")
    page.goto(page.url.replace("2.choose", "1.path"))  # a typed address still wins
    at(page, "1.path")


def test_a_long_export_asks_for_a_range(visit):
    page = visit("export?sample=partition")
    expect(page.get_by_role("alert")).to_contain_text("Choose a range")
    page.get_by_label("To iteration").fill("6")
    page.keyboard.press("Enter")
    assert download(page, "Beamer").count(rb"\begin{frame}") > 40


def test_worksheets(visit):
    page = visit("worksheets")
    page.get_by_label("Variants").fill("2")
    page.keyboard.press("Enter")
    settle(page)
    press(page, "Make the worksheets")
    archive = download(page, "Both, with the instance files (ZIP)")
    assert len(zipfile.ZipFile(io.BytesIO(archive)).namelist()) == 4


def test_compare(visit):
    page = visit("compare?sample=strategies")
    rows = [line.split(",")[:2] for line in download(page, "Download CSV").decode().splitlines()]
    assert rows[1:4] == [["textbook", "4"], ["depth-first", "5"], ["breadth-first", "6"]]
    choose(page, "Heuristics")
    expect(page.locator(".picture svg")).to_have_count(5)
    choose(page, "An experiment")
    page.get_by_label("Instances per spread").fill("2")
    page.keyboard.press("Enter")
    settle(page)
    press(page, "Run the experiment")
    expect(page.get_by_text("are unknown")).to_be_visible()
    press(page, "Save")
    assert download(page, "PDF").startswith(b"%PDF")
    page.keyboard.press("Escape")
    choose(page, "What each idea buys")
    pick(page, "Second tree", "Breadth-first")
    settle(page)
    page.locator(".st-key-open-right_tree button").click()
    under_more(page, "Last step")
    at(page, "7.result")


def test_compare_fits_the_screen_and_offers_a_sample_where_the_runs_are_alike(visit):
    page = visit("compare")
    expect(page.get_by_role("status").filter(has_text="hardly differ")).to_be_visible()
    press(page, "Try “Every fate of a node”")
    expect(page.locator(".st-key-scores")).to_contain_text("optimum 78")
    expect(page.get_by_text("hardly differ")).to_be_hidden()
    settle(page)
    trees = [each.bounding_box() for each in page.locator("[data-figure=tree]").all()]
    assert len(trees) == 2 and all(box["y"] + box["height"] <= 768 for box in trees)
    press(page, "Enlarge Solution tree")
    expect(page.locator(".port")).to_contain_text("9.B")


def test_a_theory_section_opens_its_step(visit):
    page = visit("theory?sample=partition")
    page.locator(".st-key-open-theorem button").click()
    at(page, "1.interference")
    expect(page.locator(".outline")).to_contain_text("{2, 3, 4}")


def test_a_cold_deep_link_to_each_page(visit, relay):
    """Until someone opens the home page, Streamlit runs the pages without app.py."""
    command = app_server.streamlit(app_server.ROOT / "app.py", "--server.fileWatcherType=none")
    with app_server.serving(command) as cold:
        relay.lead_to(cold.port)
        for name in PAGES:
            page = visit(f"{name}?sample=backtrack")
            expect(page.locator("h1")).to_have_text(EN.text(f"page.{name}"))
            settle(page)
            expect(page.locator(".st-key-header [class*=-active]").first).to_contain_text(
                EN.text(f"page.{name}")
            )
            assert "sample=backtrack" in page.url
            if name != PAGES[-1]:
                visit.end(page)
        go(page, "Walkthrough")
        at(visit(), "0.start")
        page.bring_to_front()
        page.reload()
        at(page, "0.start")
        assert "Traceback" not in cold.log.read_text()


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_no_serious_fault_in_what_we_draw(visit, scheme):
    page = visit("?at=1.child_a", color_scheme=scheme)
    at(page, "1.child_a")
    ours = {
        "include": [
            [".carlier-player, .carlier-activity, .carlier-still"],
            [".stHtml, .picture, .st-key-header"],
        ]
    }
    for name in PAGES:
        go(page, EN.text(f"page.{name}"))
        shows(page, ".st-key-header")
        found = violations(page, ours)
        serious = [each for each in found if each["impact"] in ("serious", "critical")]
        assert [(each["id"], each["nodes"][0]["html"]) for each in serious] == [], name

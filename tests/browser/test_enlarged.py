"""Figures that fill the window, and a step in full."""

import re

import pytest
from playwright.sync_api import expect

import carlier
from carlier.instances.generators import carlier_1982
from carlier.run.run import Run
from tests.browser.driving import address, at, middle_of, painted, press, shows, violations
from tests.support import partition

FIFTY = carlier_1982(50, 4)


def enlarge(page, title):
    press(page, f"Enlarge {title}")
    return ready(page)


def ready(page):
    """The viewer, once it has drawn all that it was waiting for."""
    painted(page)
    shows(page, ".viewer[data-zoom][aria-busy=false]")
    return page.locator(".viewer")


def zoom_of(page):
    level, scale = ready(page).get_attribute("data-zoom").split()
    return int(level), float(scale)


def find(page, name):
    page.locator(".find input").fill(name)
    page.keyboard.press("Enter")


def label(page, text):
    return page.locator(".port text").filter(has_text=re.compile(f"^{re.escape(text)}")).first


def test_zoom_pan_and_fit_by_keys_and_mouse_while_stepping_goes_on(visit):
    page = visit("?sample=partition&at=62.close")
    at(page, "62.close")
    enlarge(page, "Solution tree")
    figure = page.locator("[data-figure=tree]").bounding_box()
    assert figure["width"] > 1300 and figure["height"] > 630
    fitted = zoom_of(page)
    expect(page.locator(".port")).not_to_contain_text("→")
    for _ in range(4):
        page.keyboard.press("+")
    expect(page.locator(".port")).to_contain_text("→ {8}")  # the decisions have come into view
    expect(page.locator(".minimap")).to_be_visible()

    zoomed = zoom_of(page)
    press(page, "Next iteration")
    at(page, "63.close")
    assert zoom_of(page) == zoomed != fitted

    frame = page.locator(".in-sight")
    before = frame.bounding_box()
    page.keyboard.press("Shift+ArrowLeft")
    ready(page)
    assert frame.bounding_box()["x"] < before["x"]
    at(page, "63.close")
    before = frame.bounding_box()
    page.mouse.move(600, 400)
    page.mouse.down()
    page.mouse.move(450, 400, steps=3)
    page.mouse.up()
    ready(page)
    assert frame.bounding_box()["x"] > before["x"]

    page.keyboard.press("0")
    assert zoom_of(page)[0] == 0
    expect(page.locator(".minimap")).to_be_hidden()
    page.mouse.wheel(0, -120)
    expect(page.locator(".minimap")).to_be_visible()
    page.keyboard.press("Escape")
    expect(page.locator("[data-figure=gantt]")).to_be_visible()
    expect(page.locator("[data-figure=tree] .shown")).to_contain_text(" nodes")


def test_pointing_tells_and_choosing_goes_there_also_while_presenting(visit):
    page = visit("?at=2.close")
    at(page, "2.close")
    press(page, "Present")
    enlarge(page, "Solution tree")
    page.mouse.move(*middle_of(label(page, "1.A")))
    expect(page.locator(".viewer .tooltip")).to_contain_text("Eliminated a priori in iteration 1")
    page.mouse.click(*middle_of(label(page, "root")))
    at(page, "1.close")
    expect(page.locator(".port")).not_to_contain_text("2.A")
    page.keyboard.press("Escape")
    expect(page.locator(".presenting [data-figure=gantt]")).to_be_visible()


def test_pinching_and_tapping(visit):
    page = visit("?sample=partition&at=74.result", size=(390, 844), has_touch=True, is_mobile=True)
    at(page, "74.result")
    page.get_by_role("radio", name="Solution tree").tap()
    enlarge(page, "Solution tree")
    touch = page.context.new_cdp_session(page)

    def fingers(kind, *xs):
        points = [{"x": x, "y": 400, "id": k} for k, x in enumerate(xs)]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    fingers("touchStart", 180, 210)
    for apart in range(20, 90, 10):
        fingers("touchMove", 195 - apart, 195 + apart)
    fingers("touchEnd")
    assert zoom_of(page)[0] > 0
    find(page, "1.b")
    expect(page.locator(".said")).to_contain_text("1.B: {8} → 5")
    page.touchscreen.tap(378, 330)
    expect(page.locator(".said")).to_be_empty()
    page.touchscreen.tap(*middle_of(label(page, "1.B")))
    expect(page.locator(".said")).to_contain_text("Branched in iteration")
    at(page, "74.result")


@pytest.mark.parametrize("offline", [False, True])
def test_any_node_of_a_large_tree_is_found_and_any_triangle_opens(visit, tmp_path, offline):
    instance = partition(13)
    if offline:
        run = carlier.walkthrough(instance, by="iteration", first=899, last=900)
        run.save(tmp_path / "run.html")
        page = visit("#900.close", base=(tmp_path / "run.html").as_uri())
    else:
        page = visit(address(instance, at="900.close"))
    at(page, "900.close")
    enlarge(page, "Solution tree")
    run = Run(instance)
    run.reach(900)
    name = run.records[400].node.name
    expect(page.locator(".to-whole")).to_be_hidden()
    find(page, name.replace(".", "").lower())
    expect(page.locator(".said")).to_contain_text(re.compile(f"^{name}: .* iteration 400"))
    expect(label(page, name)).to_be_visible()
    expect(page.locator(".minimap")).to_be_visible()
    press(page, "Back to the whole tree")
    expect(page.locator(".to-whole")).to_be_hidden()
    ready(page)

    page.mouse.click(
        *middle_of(page.locator(".port text").filter(has_text=re.compile(r"^\d+$")).first)
    )
    expect(page.locator(".to-whole")).to_be_visible()
    find(page, "5000.A")
    expect(page.locator(".said")).to_contain_text("none of that name")
    if not offline:
        find(page, name)
        press(page, "Go to its iteration")
        at(page, "400.close")


def test_every_job_and_every_number_of_a_fifty_job_instance(visit):
    page = visit(address(FIFTY, at="3.close"))
    at(page, "3.close")
    for title in ("Gantt chart", "Disjunctive graph"):
        enlarge(page, title)
        for j in (1, 37, 50):
            find(page, str(j))
            expect(page.locator(".said")).to_contain_text(f"Job {j}: r = {FIFTY.r[j - 1]}")
            expect(label(page, str(j))).to_be_visible()
        assert not violations(page, ".carlier-player")
        press(page, "Close")

    press(page, "More")
    order = Run(FIFTY).iteration(3).schedule.order
    expect(page.locator(".details")).to_contain_text(str(order))
    expect(page.locator(".details tr")).to_have_count(51)
    assert not violations(page, ".more-panel")
    press(page, "Copy all")
    expect(page.locator(".copy-all")).to_have_text("Copied")
    assert str(order) in page.evaluate("navigator.clipboard.readText()")
    page.keyboard.press("Escape")
    page.keyboard.press("ArrowDown")
    at(page, "4.close")

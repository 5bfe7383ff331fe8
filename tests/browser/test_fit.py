"""The walkthrough fits real windows, with readable figures, and tells one thing at a time."""

import pytest
from playwright.sync_api import expect

import carlier
from carlier.instances.generators import carlier_1982
from tests.browser.driving import address, at, laid_out, press

LAPTOPS = [(1280, 595), (1366, 650), (1440, 600), (1536, 730), (1920, 950)]
PROJECTOR, TABLET, PHONE = (1024, 680), (820, 1100), (390, 664)
BASE = carlier_1982(50, 4)
FIFTY = carlier.Instance(
    BASE.r, BASE.p, BASE.q, names=[f"Frezowanie korpusu nr {j}" for j in BASE.jobs]
)

MEASURE = """() => {
  const all = (selector) => [...document.querySelectorAll(selector)].filter((each) =>
    each.checkVisibility({ visibilityProperty: true }) && each.getBoundingClientRect().width > 1);
  const inWindow = (each) => {
    const { left, top, right, bottom } = each.getBoundingClientRect();
    return left >= 0 && top >= 0 && right <= innerWidth + 0.5 && bottom <= innerHeight + 0.5;
  };
  const spills = (e) => e.scrollHeight > e.clientHeight + 1 || e.scrollWidth > e.clientWidth + 1;
  const sizeOf = (text) => parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a;
  const controls = all("a, button, input, select").filter(inWindow);
  return {
    cut: [
      ...all("html, .stMain, .carlier-player, .outline, .data, .lesson h2").filter(spills),
      ...all(".primary, .lesson, .data, .stage, .shown").filter((each) => !inWindow(each)),
    ].map((each) => each.className),
    figures: all(".stage").length,
    smallest: Math.min(...all(".shown text, .port text").map(sizeOf)),
    controls: controls.filter((each) => !each.closest("[data-step]")).length,
    places: all(".controls :is(button, input), .stage").map((each) => {
      const { x, y } = each.getBoundingClientRect();
      return [x, y].map(Math.round);
    }),
  };
}"""


def step_on(page, key="ArrowRight"):
    position = page.locator(".carlier-player").get_attribute("data-at")
    page.keyboard.press(key)
    page.wait_for_function(
        "before => document.querySelector('.carlier-player').dataset.at !== before", arg=position
    )


def check_steps(page, size, figures, most=30):
    """Step on, and hold each step to the window."""
    player, first = page.locator(".carlier-player"), None
    expect(page.locator(".shown")).to_have_count(figures)
    for _ in range(most):
        position = player.get_attribute("data-at")
        now = page.evaluate(MEASURE)
        first = first or now
        assert (now["cut"], now["figures"]) == ([], figures), (size, position)
        assert now["smallest"] >= 10.99 and now["controls"] <= 18, (size, position, now)
        assert now["places"] == first["places"], (size, position)
        if position.endswith("result"):
            break
        step_on(page)


@pytest.mark.parametrize(
    ("size", "query"),
    [
        (LAPTOPS[0], "?lang=pl"),
        (LAPTOPS[0], address(FIFTY, lang="pl", edges=1)),
        (LAPTOPS[0], address(FIFTY, lang="pl", method="baker-su")),
        (LAPTOPS[0], "?lang=pl&method=lab&sample=every-fate"),
        (LAPTOPS[1], "?lang=pl&method=baker-su&sample=pinedo"),
        (LAPTOPS[2], "?lang=pl&sample=closed-by-new-ub&mirror=1"),
        (LAPTOPS[3], address(FIFTY, method="lab")),
        (LAPTOPS[4], "?lang=pl&sample=elimination-test"),
        (PROJECTOR, address(FIFTY, lang="pl")),
        (TABLET, "?lang=pl"),
        (PHONE, "?lang=pl"),
        (PHONE, address(FIFTY, lang="pl", method="lab")),
    ],
    ids=lambda value: str(value)[-28:],
)
def test_every_step_fits_the_window_and_nothing_moves(visit, size, query):
    page = visit(query, size)
    at(page, "0.start")
    laid_out(page)
    check_steps(page, size, figures=1 if size in (PROJECTOR, PHONE) else 3)


def test_the_offline_page_has_the_same_screen(visit, tmp_path):
    carlier.walkthrough(carlier.sample(), lang="pl").save(tmp_path / "run.html")
    for size, figures in ((LAPTOPS[0], 3), (PROJECTOR, 1), (PHONE, 1)):
        page = visit(size=size, base=(tmp_path / "run.html").as_uri())
        at(page, "0.start")
        check_steps(page, size, figures)


def test_figures_are_laid_out_afresh_when_the_window_changes(visit):
    page = visit("?at=1.close", LAPTOPS[4])
    at(page, "1.close")
    page.set_viewport_size({"width": 1280, "height": 595})
    page.wait_for_function(f"({MEASURE})().smallest >= 10.99 && ({MEASURE})().smallest < 12")
    assert page.evaluate(MEASURE)["cut"] == []


def test_present_is_large_on_a_projector_and_keeps_options_at_hand(visit):
    page = visit("?lang=pl", (1024, 768))
    at(page, "0.start")
    press(page, "Prezentuj")
    page.wait_for_function(f"({MEASURE})().smallest >= 16")
    for _ in range(11):
        step_on(page, "PageDown")
        assert page.evaluate(MEASURE)["cut"] == []
    press(page, "Opcje")
    page.get_by_text("Problem lustrzany").click()
    at(page, "0.start")
    expect(page.locator(".carlier-player.presenting")).to_be_visible()


def test_an_enlarged_figure_has_larger_text_and_stays_when_an_option_changes(visit):
    page = visit("?at=2.close", LAPTOPS[0])
    at(page, "2.close")
    press(page, "Enlarge Solution tree")
    expect(page.locator(".port")).to_contain_text("2.B")
    assert page.evaluate(MEASURE)["smallest"] >= 13
    press(page, "Options")
    page.get_by_text("also show c inside K").click()
    expect(page.locator(".port")).to_contain_text("inside")


def test_a_line_of_the_outline_leads_to_its_step(visit):
    page = visit("?at=1.close")
    page.locator("[data-step=relax]").click()
    at(page, "1.relax")
    expect(page.locator("[data-step=relax]")).to_contain_text("no order in this node is below 49")
    page.locator("[data-step=child_a] button").press("Enter")
    at(page, "1.child_a")


def test_a_term_explains_itself_by_pointer_keyboard_and_touch(visit):
    page, tooltip = visit("?at=1.child_a"), "#carlier-tooltip"
    at(page, "1.child_a")
    page.locator(".open [data-term=h]").first.hover()
    expect(page.locator(tooltip)).to_contain_text("11 + 17 + 21 = 49")
    page.locator(".open [data-term=a_priori]").focus()
    expect(page.locator(tooltip)).to_contain_text("never solved")
    page.keyboard.press("Escape")
    expect(page.locator(tooltip)).to_be_hidden()

    page = visit("?at=1.close", PHONE, has_touch=True, is_mobile=True)
    at(page, "1.close")
    page.locator("[data-step=interference] [data-term=K]").first.tap()
    expect(page.locator(tooltip)).to_contain_text("Here K = {2, 3, 4}")
    at(page, "1.close")


@pytest.mark.parametrize("size", [LAPTOPS[0], PROJECTOR, PHONE])
def test_practice_and_check_show_the_question_the_answer_and_the_figure_together(visit, size):
    for path, parts in (
        ("practice?lang=pl", (".question", ".typed input")),
        ("check?lang=pl", ("textarea", ".chips")),
    ):
        page = visit(path, size)
        expect(page.locator("[data-figure=gantt] .shown")).to_be_visible()
        laid_out(page)
        for selector in (*parts, "[data-figure=gantt] .stage"):
            expect(page.locator(selector)).to_be_in_viewport(ratio=0.99)
        assert page.evaluate(MEASURE)["smallest"] >= 10.99
        visit.end(page)


@pytest.mark.parametrize(
    ("path", "title"),
    [("theory", "Gantt chart"), ("export", "Slide"), ("worksheets", "Worksheet")],
)
def test_the_figures_of_other_pages_enlarge(visit, path, title):
    page = visit(path)
    press(page, f"Enlarge {title}")
    expect(page.locator(".port text").first).to_be_visible()
    press(page, "Close")
    expect(page.locator(".picture").first).to_be_visible()

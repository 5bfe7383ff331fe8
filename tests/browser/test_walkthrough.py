import re

from playwright.sync_api import expect

import carlier
from tests.browser.driving import (
    address,
    at,
    choose,
    click_in_figure,
    download,
    go,
    pick,
    press,
    settle,
    under_more,
)
from tests.support import AWKWARD_NAMES, awkward_instance, course

# The drawn tree: for each closed outline among the nodes, whether it is dashed.
NODES = """() => [...document.querySelectorAll("[data-figure=tree] .shown path[data-index]")]
  .filter((path) => path.style.fillOpacity !== "0")
  .flatMap((path) => path.getAttribute("d").split("M").filter((part) => part.includes("Z"))
    .map((part) => part.match(/[-\\d.]+(?=,)/g).map(Number))
    .filter((xs) => Math.max(...xs) - Math.min(...xs) > 50)
    .map(() => Boolean(path.style.strokeDasharray)))"""


def test_the_textbook_example_by_next_iteration(visit):
    page = visit(motion=True)
    press(page, "Next iteration")
    expect(page.locator(".status")).to_contain_text(": 53")
    expect(page.locator(".outline")).to_contain_text("{2, 3, 4}")
    press(page, "Next iteration")
    expect(page.locator(".status")).to_contain_text(": 50")
    at(page, "2.close")
    assert sorted(page.evaluate(NODES)) == [False, False, True, True, True]
    press(page, "Next iteration")
    expect(page.locator(".outline")).to_contain_text("(6, 3, 2, 4, 1, 5, 7)")
    assert len(visit.requests) > 10  # so the check on where they went has something to see


def test_the_first_screen_has_only_what_a_newcomer_needs(visit):
    page = visit()
    at(page, "0.start")
    menu = page.locator(".st-key-header :is(a, [data-testid=stPopoverButton])")
    expect(menu.filter(visible=True)).to_have_count(6)
    for unneeded in (".speed", ".jump", ".code", ".state", ".bounds"):
        expect(page.locator(unneeded)).to_be_hidden()
    go(page, "Practice")
    expect(page.get_by_role("button", name="For students: Practice")).to_be_visible()
    expect(page.get_by_role("link", name="Theory")).to_be_hidden()


def test_keys(visit):
    page = visit()
    at(page, "0.start")
    for key, position in [
        ("ArrowRight", "1.choose"),
        ("PageDown", "1.schrage"),
        ("ArrowDown", "1.close"),
        ("PageUp", "1.tests"),
        ("ArrowLeft", "1.child_b"),
        ("End", "3.result"),
        ("ArrowUp", "2.close"),
        ("Home", "0.start"),
    ]:
        page.keyboard.press(key)
        at(page, position)
    page.locator(".scrubber").fill("14")
    at(page, "2.path")
    page.locator(".scrubber").blur()
    page.keyboard.press(" ")
    expect(page.locator(".pause")).to_be_visible()
    press(page, "More")
    page.locator(".speed").select_option("8")
    at(page, "3.result")
    expect(page.locator(".play")).to_have_text("Play")


def test_no_rapid_click_is_lost(visit):
    page = visit("?sample=partition", motion=True)
    at(page, "0.start")
    page.locator(".primary").click(click_count=25)
    at(page, "25.close")
    page.evaluate("for (let k = 0; k < 30; k++) document.querySelector('.primary').click()")
    page.keyboard.press("ArrowRight")
    at(page, "56.choose")


def test_hover_unfold_scrub_jump_and_a_click_on_a_node(visit):
    page = visit("?at=1.schrage", size=(1920, 1080))
    at(page, "1.schrage")
    click_in_figure(page, "gantt", re.compile("^3$"), "move")
    expect(page.locator(".tooltip")).to_have_text("Job 3: r = 11, p = 7, q = 24, S = 21, C = 28")
    press(page, "Decision by decision")
    expect(page.locator(".outline")).to_contain_text("Ready jobs: {6}")
    page.locator(".scrubber").fill("19")
    at(page, "2.close")
    click_in_figure(page, "tree", "root")
    at(page, "1.close")
    visit.end(page)
    page = visit("?sample=every-fate&at=1.close")
    under_more(page, "Next better UB")
    at(page, "10.ub")
    press(page, "More")
    page.locator(".jump input").fill("1")
    press(page, "Go")
    at(page, "1.close")


def test_language_follows_the_browser_and_changes_in_mid_play(visit):
    page = visit("?sample=partition&at=1.path", locale="pl-PL")
    expect(page.locator(".lesson h2")).to_have_text("Iteracja 1, korzeń")
    page.keyboard.press(" ")
    choose(page, "English")
    # Play goes by the clock, so only that it goes on can be asserted, and not where it is.
    expect(page.locator(".play")).to_have_text("Pause")
    expect(page.locator(".lesson h2")).to_contain_text("Iteration")
    line = page.locator(".open .step-name")
    expect(line).not_to_have_text(line.inner_text())
    pick(page, "Instance", "A backtrack")
    at(page, "0.start")
    expect(page.locator(".play")).to_have_text("Play")
    page.keyboard.press("ArrowRight")  # the picker has let go of the keys
    at(page, "1.choose")
    under_more(page, "Play")
    page.keyboard.press("Home")
    expect(page.locator(".play")).to_have_text("Play")


def test_a_link_a_reload_and_back(visit):
    page = visit()
    at(page, "0.start")
    press(page, "Options")
    page.get_by_text("Mirror problem").click()
    settle(page)
    page.keyboard.press("Escape")
    expect(page.locator(".outline")).to_contain_text("Mirror problem: on")
    for _ in range(2):
        press(page, "Next iteration")
    at(page, "2.close")
    settle(page)
    press(page, "Share, save")
    expect(page.locator("code")).to_contain_text("mirror=1&lang=en&at=2.close")
    other = visit(base=page.locator("code").inner_text().strip())
    at(other, "2.close")
    under_more(other, "First step")
    at(other, "0.start")
    page.bring_to_front()
    page.reload()
    at(page, "2.close")
    go(page, "Theory")
    page.go_back()
    at(page, "2.close")
    under_more(page, "Last step")
    expect(page.locator(".outline")).to_contain_text("reversed")


def test_the_link_is_copied_over_plain_http_from_another_machine(visit):
    page = visit("?at=1.path", base=visit.elsewhere)
    press(page, "Next step")
    at(page, "1.interference")
    assert not page.evaluate("isSecureContext")
    press(page, "Share, save")
    expect(page.locator("code")).to_contain_text("at=1.interference")
    press(page, "Copy")
    page.keyboard.press("Escape")
    go(page, "Check my answer")
    page.locator("textarea").press("Control+v")
    expect(page.locator("textarea")).to_have_value(re.compile(r"^http://class.*at=1.interference"))


def test_a_damaged_link(visit):
    page = visit("?v=1&data=eJyrVsp&lang=pl")
    expect(page.get_by_role("alert")).to_contain_text("uszkodzone albo ucięte")
    at(page, "0.start")


def test_last_runs_under_a_budget_and_offers_a_way_out(visit):
    page = visit(address(course("labelled/carl.data.txt", "data.002")))
    at(page, "0.start")
    under_more(page, "Last step")
    expect(page.locator(".progress")).to_contain_text("≤ optimum ≤")
    press(page, "Stop")
    expect(page.locator(".progress")).to_be_hidden()
    under_more(page, "Last step")
    expect(page.locator(".notice")).to_contain_text("3654 ≤ optimum ≤ 3665")
    press(page, "Try edge finding")
    expect(page.locator(".lesson")).to_contain_text("The optimal order")
    expect(page.locator(".status")).to_have_text("optimum: 3665")


def test_the_figure_on_screen_is_two_clicks_from_a_file(visit):
    page = visit()
    for _ in range(2):
        press(page, "Next iteration")
    at(page, "2.close")
    press(page, "Share, save")
    content = download(page, "SVG", page.locator(".st-key-files-textbook-2-close-tree"))
    assert content == carlier.figure(carlier.sample(), "tree").content("svg")


def test_awkward_names_are_text_on_screen(visit):
    page = visit(address(awkward_instance(), at="1.close"))
    for name in AWKWARD_NAMES:
        expect(page.locator("[data-figure=gantt] .shown")).to_contain_text(name)
    go(page, "Instance")
    expect(page.locator("h2")).to_contain_text("<i>&</i>")
    for name in AWKWARD_NAMES:
        expect(page.locator(".table")).to_contain_text(name)


def test_presentation_mode(visit):
    page = visit("?at=1.path")
    press(page, "Present")
    page.get_by_role("checkbox", name="Gantt chart").uncheck()
    page.get_by_role("checkbox", name="Disjunctive graph").check()
    page.keyboard.press("PageDown")
    at(page, "1.interference")
    player = page.locator(".carlier-player")
    assert player.bounding_box() == {"x": 0, "y": 0, "width": 1366, "height": 768}
    assert float(player.evaluate("each => getComputedStyle(each).fontSize")[:-2]) > 20
    expect(page.locator("[data-figure=graph]")).to_be_visible()
    expect(page.locator("[data-figure=gantt]")).to_be_hidden()
    expect(page.locator(".spoken")).to_contain_text("K = {2, 3, 4}")
    page.keyboard.press("Escape")
    expect(page.locator("[data-figure=gantt]")).to_be_visible()

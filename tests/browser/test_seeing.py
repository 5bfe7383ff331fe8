"""Motion, pointing, and the layout on a phone."""

import re

import pytest
from playwright.sync_api import expect

import carlier
from tests.browser.driving import at, click_in_figure, press

# Press a key, and note in every frame where a label of a figure is, until all is still.
WATCH = """async ([figure, text, key]) => {
  const labels = () => [...document.querySelectorAll(`[data-figure=${figure}] .shown text`)];
  const label = () => labels().find((each) => each.textContent.startsWith(text));
  const place = () => label()?.getBoundingClientRect();
  const [player, seen] = [document.querySelector(".carlier-player"), []];
  const before = player.dataset.at;
  document.dispatchEvent(new KeyboardEvent("keydown", { key }));
  do {
    await new Promise(requestAnimationFrame);
    if (place()) seen.push([Math.round(place().x), Math.round(place().y)]);
  } while (player.dataset.at === before || document.querySelector(".stage > .moving"));
  return seen;
}"""


def way(page, figure, label):
    """The different places that a label passes through, on the next iteration."""
    return list(dict.fromkeys(map(tuple, page.evaluate(WATCH, [figure, label, "ArrowDown"]))))


@pytest.mark.parametrize("offline", [False, True])
def test_c_is_seen_to_jump_over_K(visit, tmp_path, offline):
    if offline:
        carlier.walkthrough(carlier.sample(), by="iteration").save(tmp_path / "run.html")
    page = (
        visit("#1.close", base=(tmp_path / "run.html").as_uri(), motion=True)
        if offline
        else visit("?at=1.close", motion=True)
    )
    at(page, "1.close")
    ys = [y for _, y in way(page, "graph", "5 + 7")]  # job 1's arc to the sink
    assert len(ys) >= 3 and ys == sorted(ys) and ys[-1] - ys[0] > 60


def test_a_new_node_grows_from_its_parent_but_not_under_reduced_motion(visit):
    ways = []
    for motion in (True, False):
        page = visit("?at=1.close", motion=motion)
        at(page, "1.close")
        ways.append(way(page, "tree", "2.A"))
        visit.end(page)
    moving, still = ways
    assert len(moving) >= 3 and moving[0][1] < moving[-1][1] and still == moving[-1:]


def test_what_is_pointed_at_lights_up_everywhere(visit):
    page = visit("?at=1.close")
    at(page, "1.close")

    def lit(where):
        return page.locator(f"{where} :is(.lit, .halo)")

    click_in_figure(page, "graph", re.compile("^3$"), "move", nth=0)
    expect(lit(".outline")).to_have_text(["3", "3", "3"])
    expect(lit(".data")).to_have_text(["3", "11", "7", "24"])
    expect(lit("[data-figure=gantt]").first).to_be_visible()

    page.locator(".outline [data-key='set:K']").first.hover()
    expect(page.locator(".data th.lit")).to_have_text(["2", "3", "4"])
    expect(lit("[data-figure=graph]")).to_have_count(4)  # the three jobs, and their outline

    page.locator(".outline [data-key='node:1.A']").first.hover()
    expect(lit("[data-figure=tree]")).to_have_count(1)
    expect(lit("[data-figure=graph]")).to_have_count(0)

    page.mouse.move(0, 0)
    page.locator(".data th[data-key='job:6']").focus()
    expect(lit("[data-figure=graph]")).to_have_count(1)
    page.locator("[data-figure=tree] .stage").focus()
    for _ in range(3):
        page.keyboard.press("Shift+ArrowRight")
    expect(lit(".open")).to_have_text("1.B")
    page.keyboard.press("Enter")
    at(page, "1.child_b")


def test_on_a_phone_the_button_the_words_and_a_figure_are_in_view_together(visit):
    page = visit("?lang=pl", size=(390, 664), has_touch=True, is_mobile=True)
    press(page, "Następna iteracja")
    at(page, "1.close")
    for name, title in (
        ("tree", "Drzewo rozwiązań"),
        ("graph", "Graf dysjunktywny"),
        ("gantt", "Wykres Gantta"),
    ):
        page.get_by_role("radio", name=title).tap()
        expect(page.locator(f"[data-figure={name}] .shown .textpoint").first).to_be_visible()
        for selector in (".primary", ".lesson", f"[data-figure={name}] .stage"):
            expect(page.locator(selector)).to_be_in_viewport(ratio=1)
    assert page.locator(".outline").evaluate("each => each.scrollHeight <= each.clientHeight + 2")

"""Check my answer: a pasted order, and jobs dragged by hand."""

from playwright.sync_api import expect

from carlier.instances.generators import carlier_1982
from carlier.solver.schrage import schrage
from tests.browser.driving import address, middle_of, press, shows
from tests.support import cmax_of


def chip(page, job):
    return page.locator(f".chips [data-key='job:{job}']")


def says(page, words):
    expect(page.locator(".verdict")).to_contain_text(words)
    shows(page, ".carlier-activity[aria-busy=false]")


def drag(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=5)
    page.mouse.up()


def test_a_pasted_order_is_judged_and_becomes_the_one_to_rearrange(visit):
    page = visit("check")
    page.locator("textarea").fill("5 1 0 2 3 4 6")
    press(page, "Check")
    expect(page.locator(".st-key-verdict")).to_contain_text("Cmax = 56. The optimum is 50")
    expect(page.locator(".copyable code").first).to_have_text("6 3 2 4 1 5 7")
    says(page, "56, worse than the 53 of S")
    expect(page.locator(".chips button")).to_have_text(list("6213457"))
    press(page, "Start from S")
    says(page, "53, the same as S")


def test_dragging_takes_the_textbook_example_from_53_to_50(visit):
    page = visit("check", motion=True)
    says(page, "Cmax = 53")
    expect(page.locator("[data-slot=facts]")).to_contain_text("c = 1 holds up K = {2, 3, 4}")
    drag(page, middle_of(chip(page, 1)), middle_of(chip(page, 4)))
    says(page, "Cmax = 51")
    expect(page.locator(".chips button")).to_have_text(list("6234157"))

    page.reload()
    says(page, "Cmax = 51")
    bars = {
        j: page.locator(f"[data-figure=gantt] .shown text[data-unformatted='{j}']").first
        for j in (2, 3)
    }
    drag(page, middle_of(bars[2]), middle_of(bars[3]))  # this time in the chart
    says(page, "Cmax = 50. That is the optimum")
    expect(chip(page, 3)).to_have_attribute("data-role", "c")
    for cmax in (51, 53):
        press(page, "Undo")
        says(page, f"Cmax = {cmax}")
    expect(page.locator(".undo")).to_be_disabled()


def test_by_keys(visit):
    page = visit("check")
    says(page, "Cmax = 53")
    chip(page, 6).focus()
    for key in ["ArrowRight", *["Shift+ArrowRight"] * 3, *["ArrowLeft"] * 2, "Shift+ArrowLeft"]:
        page.keyboard.press(key)
    says(page, "That is the optimum")
    page.keyboard.press("Control+z")
    says(page, "Cmax = 51")


def test_by_touch_with_fifty_jobs(visit):
    instance = carlier_1982(50, 4)
    order = list(schrage(instance).order)
    page = visit(f"check{address(instance)}", size=(390, 844), has_touch=True, is_mobile=True)
    says(page, f"Cmax = {cmax_of(instance, order)}")
    chip(page, order[20]).scroll_into_view_if_needed()
    start, end = (middle_of(chip(page, order[k])) for k in (2, 20))
    touch = page.context.new_cdp_session(page)
    way = [("touchStart", start), ("touchMove", (start[0], end[1])), ("touchMove", end)]
    for kind, (x, y) in way:
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    order.insert(20, order.pop(2))
    expect(page.locator(".chips button")).to_have_text([str(j) for j in order])
    says(page, f"Cmax = {cmax_of(instance, order)}")

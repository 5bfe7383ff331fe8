"""The other methods, as a student meets them."""

from playwright.sync_api import expect

from tests.browser.driving import at, go, press, settle, under_more


def choose_method(page, name):
    page.get_by_role("button", name="Options").first.click()
    page.get_by_text(name, exact=True).click()
    settle(page)


def test_the_recursion_is_chosen_under_options_and_walked(visit):
    page = visit("?edges=1&strategy=depth-first")
    at(page, "0.start")
    choose_method(page, "Carlier, the labs' recursion")
    expect(page.get_by_text("Mirror problem", exact=True)).to_be_visible()
    for hidden in ("Next node", "Elimination tests", "Edge finding", "Tree: also show c inside K"):
        expect(page.get_by_text(hidden, exact=True)).to_have_count(0)
    page.keyboard.press("Escape")
    expect(page.locator(".code")).to_contain_text("restore")
    press(page, "Next iteration")
    at(page, "1.close")
    assert "method=lab" in page.url and "edges" not in page.url
    for _ in range(10):
        press(page, "Next step")
    at(page, "2.restore_r-1")
    expect(page.locator(".code [aria-current=step]")).to_contain_text("restore r")
    expect(page.locator(".state")).to_contain_text("Call stack (1)")
    page.reload()
    at(page, "2.restore_r-1")
    under_more(page, "Last step")
    at(page, "3.result")
    expect(page.locator(".lesson")).to_contain_text("(6, 3, 2, 4, 1, 5, 7)")


def test_pinedos_example_is_walked_and_its_nodes_are_found_by_prefix(visit):
    page = visit("?sample=pinedo&method=baker-su")
    at(page, "0.start")
    for position in ("0.root", "1.choose", "1.dominance", "1.job-1", "1.job-2", "1.close"):
        press(page, "Next step")
        at(page, position)
    expect(page.locator(".status")).to_contain_text(": 7")
    under_more(page, "Last step")
    at(page, "3.result")
    expect(page.locator(".lesson")).to_contain_text("Lmax(π*) = 5")
    press(page, "Enlarge Solution tree")
    page.get_by_role("searchbox").fill("1 4")
    page.keyboard.press("Enter")
    expect(page.locator(".said")).to_contain_text("(1,4): LB = 6. Eliminated")


def test_practice_offers_another_method_in_place_of_baker_and_su(visit):
    page = visit("?sample=pinedo&method=baker-su")
    at(page, "0.start")
    go(page, "Worksheets")
    expect(page.get_by_role("radio", name="Carlier, as in the textbook")).to_be_checked()
    go(page, "Practice")
    expect(page.get_by_text("There are no exercises for this method")).to_be_visible()
    press(page, "Switch to: Carlier, the labs' recursion")
    page.get_by_role("textbox", name="Your answer").fill("1 3 4 2")
    page.keyboard.press("Enter")
    expect(page.locator(".question")).to_contain_text("Lmax")
    expect(page.locator(".digits button").last).to_have_text("−")

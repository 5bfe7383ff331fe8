"""Picking a node, and changing a number in place."""

from playwright.sync_api import expect

from tests.browser.driving import at, click_in_figure, go, press, settle


def edit(page, column, job, text):
    page.locator(f".data [data-edit={column}][data-job='{job}']").click()
    page.locator(".cell-editor input").fill(text)
    page.keyboard.press("Enter")


def test_a_node_is_picked_in_the_tree_or_the_list_and_nobody_else_sees_it(visit):
    other = visit("?sample=every-fate&at=1.close")
    at(other, "1.close")
    page = visit("?sample=every-fate&at=1.close")
    at(page, "1.close")
    own, second = (text.split()[0] for text in page.locator(".choice button").all_inner_texts())
    click_in_figure(page, "tree", second)
    at(page, "2.choose")
    expect(page.locator(".why")).to_contain_text(f"You picked {second}. The strategy would have")
    assert f"pick=2:{second}" in page.url
    other.bring_to_front()
    press(other, "Next iteration")
    expect(other.locator(".lesson h2")).to_have_text(f"Iteration 2, {own}")

    page.bring_to_front()
    press(page, "Next iteration")
    at(page, "2.close")
    page.locator(".choice button").last.press("Enter")
    at(page, "3.choose")
    page.reload()
    expect(page.locator(".picks")).to_contain_text("You have picked 2 nodes")
    for position in ("2.close", "1.close"):
        page.keyboard.press("ArrowUp")
        at(page, position)
    page.locator(".choice button").last.click()
    expect(page.locator(".picks")).to_contain_text("You have picked 1 node")
    press(page, "Follow the strategy")
    expect(page.locator(".lesson h2")).to_have_text(f"Iteration 2, {own}")
    assert "pick=" not in page.url


def test_a_number_is_changed_where_it_stands_and_can_be_undone(visit):
    page = visit("?at=1.path", size=(1280, 595))
    at(page, "1.path")
    edit(page, "q", 1, "2x")
    expect(page.locator(".cell-editor")).to_contain_text("“2x” is not a whole number")
    expect(page.locator(".cell-editor input")).to_have_value("2x")
    page.locator(".cell-editor input").fill("20")
    page.keyboard.press("Enter")
    expect(page.locator(".edited")).to_contain_text("q1 7 → 20: the optimum goes from 50 to 53")
    expect(page.locator(".data [data-edit=q][data-job='1']")).to_have_text("20")
    at(page, "1.path")
    edit(page, "p", 7, "9")
    expect(page.locator(".edited")).to_contain_text("p7 2 → 9")
    press(page, "Undo")
    expect(page.locator(".edited")).to_contain_text("p7 9 → 2")
    settle(page)
    go(page, "Practice")
    expect(page.locator(".data tr").last).to_contain_text("20")
    go(page, "Walkthrough")
    page.reload()
    press(page, "Back to the original")
    expect(page.locator(".data [data-edit=q][data-job='1']")).to_have_text("7")
    assert "sample=textbook" in page.url and "data=" not in page.url


def test_an_edit_drops_the_picks_and_a_long_search_is_told_later(visit):
    page = visit("?sample=partition&pick=2:1.B&at=2.close")
    at(page, "2.close")
    edit(page, "r", 1, "1")
    expect(page.locator(".edited")).to_contain_text("the optimum stays")
    expect(page.locator(".edited")).to_contain_text("Your picks were dropped")
    assert "pick=" not in page.url


def test_a_link_with_a_wrong_pick_names_it_and_keeps_the_instance(visit):
    page = visit("?sample=backtrack&pick=2:7.A&at=1.close")
    expect(page.get_by_text("Node 7.A is not open in iteration 2")).to_be_visible()
    at(page, "1.close")
    assert "sample=backtrack" in page.url

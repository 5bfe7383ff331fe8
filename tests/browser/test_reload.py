"""What a student has entered survives a reload, on every page."""

import re

from playwright.sync_api import expect

from carlier.instances.generators import lab
from carlier.instances.writers import as_text
from tests.browser.driving import at, choose, go, pick, press, settle, upload


def reload(page):
    page.reload()
    settle(page)


def test_a_typed_order_and_an_own_instance(visit):
    page = visit("instance")
    upload(page, "own.txt", as_text(lab(8, 1)).encode())
    expect(page.locator("h2").first).to_contain_text("own")
    go(page, "Check my answer")
    page.locator("textarea").fill("6 7 8 1 3 5 4 2")  # and the field is not left
    reload(page)
    expect(page.locator("textarea")).to_have_value("6 7 8 1 3 5 4 2")
    expect(page.locator(".st-key-verdict")).to_contain_text("optimal: Cmax = 147")
    assert "restore" not in page.url

    pick(page, "Instance", "A backtrack")
    settle(page)
    reload(page)
    pick(page, "Instance", "own")
    expect(page.locator(".st-key-verdict")).to_contain_text("optimal: Cmax = 147")


def test_pasted_text_with_its_corrections(visit):
    page = visit("instance")
    choose(page, "Paste")
    page.locator("textarea").fill("4 0 3\n2 1 9\n3 5 1")
    press(page, "Read it")
    pick(page, "Column 1", re.compile("^p$"))
    settle(page)
    address = page.url
    reload(page)
    expect(page.locator("textarea")).to_have_value("4 0 3\n2 1 9\n3 5 1")
    expect(page.locator(".st-key-text-grid [role=combobox]").first).to_have_value("p")
    expect(page).to_have_url(address)


def test_a_file_that_was_refused(visit):
    page = visit("instance")
    upload(page, "own.txt", b"2\n0 4 3\n1 -2 9\n")
    expect(page.get_by_role("alert")).to_contain_text("cannot be negative")
    settle(page)
    reload(page)
    expect(page.get_by_role("alert")).to_contain_text("cannot be negative")


def test_numbers_and_ticks(visit):
    page = visit("worksheets")
    page.get_by_text("a backtrack").click()
    settle(page)
    page.get_by_label("Variants").fill("17")
    reload(page)
    expect(page.get_by_label("Variants")).to_have_value("17")
    expect(page.get_by_label("a backtrack")).to_be_checked()


def test_the_choices_of_export_and_compare(visit):
    page = visit("export")
    choose(page, "One figure")
    pick(page, "Step", "critical path")
    settle(page)
    reload(page)
    expect(page.get_by_role("combobox", name="Step")).to_have_value("Critical path")
    go(page, "Compare")
    pick(page, "First tree", "Breadth-first")
    settle(page)
    reload(page)
    expect(page.get_by_role("combobox", name="First tree")).to_have_value("Breadth-first")


def test_an_answer_that_is_not_checked_yet(visit):
    page = visit("practice")
    page.get_by_label("Your answer").fill("6 1 2")
    reload(page)
    expect(page.get_by_label("Your answer")).to_have_value("6 1 2")


def test_an_option_of_the_figures(visit):
    page = visit("?at=1.close")
    at(page, "1.close")
    press(page, "Options")
    page.get_by_text("also show c inside K").click()
    expect(page.locator("[data-figure=tree] .shown")).to_contain_text("inside")
    reload(page)
    expect(page.locator("[data-figure=tree] .shown")).to_contain_text("inside")


def test_a_tab_with_nonsense_in_its_storage_still_opens(visit):
    page = visit("worksheets")
    settle(page)
    nonsense = '{"fields": {"count": "x", "backtrack": 3, "level": []}, "recent": ["{"]}'
    page.evaluate("text => sessionStorage.setItem('carlier-entries', text)", nonsense)
    reload(page)
    expect(page.get_by_label("Variants")).to_have_value("10")

"""When the reader cannot know, the user decides on the Instance page."""

from playwright.sync_api import expect
from streamlit.testing.v1 import AppTest

import carlier
from carlier.instances.entries import Entry
from carlier.ui.pages.instance import reading
from carlier.ui.shared.session import Session
from tests.browser.driving import choose, go, press, settle, upload

# In the order id p r d, its Lmax is 0. Taken as id r p q, its Cmax is 29.
GERMAN = "Auftrag;Dauer;Freigabe;Liefertermin\n1;6;0;15\n2;3;2;7\n3;4;3;10\n4;2;9;18"


def paste(page, text):
    page.locator("textarea").fill(text)
    press(page, "Read it")
    settle(page)


def select(page, label, option):
    page.get_by_role("combobox", name=label).first.click()
    page.get_by_role("option", name=option).first.click()
    settle(page)


def set_column(page, number, meaning):
    page.get_by_role("combobox", name=f"Column {number}").click()
    page.get_by_role("option", name=meaning, exact=True).click()
    settle(page)


def test_a_header_that_is_not_understood_is_asked_about(visit):
    page = visit("instance")
    choose(page, "Paste")
    paste(page, GERMAN)
    expect(page.get_by_role("alert")).to_contain_text("not understood: Dauer, Freigabe")
    expect(page.locator("h2")).to_contain_text("n = 7")
    for number, meaning in ((2, "p"), (3, "r"), (4, "d")):
        set_column(page, number, meaning)
    expect(page.get_by_text("Optimum: Lmax = 0")).to_be_visible()
    expect(page.get_by_role("alert")).to_have_count(0)
    paste(page, f"{GERMAN}\n5;1;30;20")
    expect(page.get_by_text("Optimum: Lmax = 11")).to_be_visible()
    go(page, "Theory")
    go(page, "Instance")
    expect(page.locator("textarea")).to_have_value(f"{GERMAN}\n5;1;30;20")
    expect(page.get_by_text("as you stated: id p r d")).to_be_visible()


def test_one_click_swaps_two_columns_and_another_drops_a_row(visit):
    page = visit("instance")
    choose(page, "Paste")
    paste(page, "4 0 3\n<b>oops</b>\n2 1 9")
    expect(page.get_by_role("alert")).to_contain_text("Line 2: “<b>oops</b>” stands among")
    select(page, "Rows to leave out", "Line 2")
    page.keyboard.press("Escape")
    expect(page.get_by_text("Optimum: Cmax = 12.")).to_be_visible()
    expect(page.locator("del").first).to_have_text("<b>oops</b>")
    set_column(page, 3, "r")
    expect(page.get_by_text("as you stated: q p r")).to_be_visible()


def test_rows_can_be_taken_for_columns(visit):
    page = visit("instance")
    choose(page, "Paste")
    paste(page, "0 2 3 9\n6 3 4 2\n4 12 9 1")
    press(page, "Swap rows and columns")
    expect(page.get_by_text("Optimum: Cmax = 19.")).to_be_visible()


def test_the_encoding_is_chosen_and_the_names_are_used_in_orders(visit):
    page = visit("instance")
    upload(page, "noms.csv", "name;r;p;q\nPièce;0;4;3\nAño;1;2;9".encode("cp1252"))
    expect(page.get_by_text("read as Windows-1250")).to_be_visible()
    select(page, "Encoding", "Windows-1252")
    page.get_by_text("An optimal order").click()
    expect(page.get_by_text("Año Pièce")).to_be_visible()
    go(page, "Check my answer")
    page.locator("textarea").fill("Pièce, Año")
    press(page, "Check")
    expect(page.get_by_text("Your order has Cmax = 15. The optimum is 12")).to_be_visible()
    expect(page.locator(".copyable code").first).to_have_text("Año Pièce")


def pasting(visit):
    """The Paste tab alone, with no browser."""

    def script():
        import streamlit as st

        from carlier.ui.pages.instance.inputs import WAYS

        WAYS["paste"](st.session_state["session"])

    tab = AppTest.from_function(script, default_timeout=30)
    tab.session_state["session"] = visit
    return tab.run()


def test_old_text_does_not_replace_the_instance_of_a_resumed_visit():
    resumed = Session(Entry(carlier.sample()), resumed=True, fields={"text": "0 4 3"})
    tab = pasting(resumed)
    resumed.resumed = False
    assert tab.run().text_area[0].value == "0 4 3" and resumed.instance.n == 7
    tab.button[0].click().run()
    assert resumed.instance.n == 1


def test_text_that_fails_is_not_read_again(monkeypatch):
    reads = []
    tables_of = reading.tables_of
    monkeypatch.setattr(reading, "tables_of", lambda *given: reads.append(1) or tables_of(*given))
    tab = pasting(Session(Entry(carlier.sample()), fields={"text": "no jobs here"}))
    assert not tab.run().run().exception and len(reads) == 1

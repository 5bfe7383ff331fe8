"""The pages need no newer a browser than Streamlit does: Chrome 112, Firefox 116, Safari 17."""

import re

import pytest
from playwright.sync_api import expect

import carlier
from tests.browser.driving import at, press
from tests.support import ROOT

WITHOUT_NEWER_FEATURES = """
delete AbortSignal.any;
for (const name of ["ariaLabel", "ariaBusy", "role"]) delete Element.prototype[name];
for (const name of ["showPopover", "popover"]) delete HTMLElement.prototype[name];
delete Object.groupBy;
delete Iterator.prototype.toArray;
"""


@pytest.fixture(params=["app", "offline"])
def address(request, visit, tmp_path):
    if request.param == "app":
        return visit.base
    carlier.walkthrough(carlier.sample(), by="iteration").save(tmp_path / "run.html")
    return (tmp_path / "run.html").as_uri()


def test_the_figures_appear_without_newer_features(visit, address):
    page = visit(base="about:blank")
    page.add_init_script(WITHOUT_NEWER_FEATURES)
    page.goto(address)
    at(page, "0.start")
    press(page, "Next iteration")
    at(page, "1.close")
    expect(page.locator("[data-figure=tree] .shown")).to_contain_text("1.B")
    expect(page.locator(".error-banner")).to_have_count(0)


def test_a_player_that_cannot_start_says_so(visit, address):
    page = visit(base="about:blank")
    page.add_init_script("delete Element.prototype.prepend")
    page.goto(address)
    expect(page.locator(".error-banner")).to_contain_text("the browser is too old")
    visit.errors.clear()


def test_the_styles_use_nothing_newer():
    """:has() may only polish what Streamlit's own markup looks like."""
    for sheet in (ROOT / "carlier").rglob("*.css"):
        rules = re.sub(r"/\*.*?\*/|@media[^{]+\{", "", sheet.read_text("utf-8"), flags=re.S)
        assert not re.search(r"\{[^}]*\{|light-dark|color-mix|@container", rules), sheet.name
        assert ":has(" not in rules or sheet.name == "app.css"


def test_a_browser_too_old_for_streamlit_itself_is_told_so(visit):
    page = visit(base="about:blank")
    unparsable = {"content_type": "text/javascript", "body": "/a/newflag"}
    page.route("**/static/js/index.*.js", lambda route: route.fulfill(**unparsable))
    page.goto(visit.base)
    expect(page.locator(".error-banner")).to_contain_text("the browser is too old")
    visit.errors.clear()

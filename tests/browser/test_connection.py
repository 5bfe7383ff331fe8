"""Lecture-hall wifi: the line is cut, stalls, or comes back to a server that knows nobody."""

import re

import pytest
from playwright.sync_api import expect
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

from carlier.instances.generators import carlier_1982, lab
from carlier.instances.writers import as_text
from carlier.run.run import Run
from tests import app_server
from tests.browser.driving import address, at, choose, download, go, press, settle, upload

# Both take more iterations than the player holds ahead.
OWN = {"50 jobs": carlier_1982(50, 4), "1000 jobs": carlier_1982(1000, 3)}


@pytest.fixture(scope="module")
def other_server():
    """To a browser, this is the server after a restart: a process that has never seen the visit.

    A server remembers long instances, so no two tests may bring it the same one.
    """
    with app_server.serving() as server:
        yield server
        assert "Traceback" not in server.log.read_text()


def walk_own(page, instance):
    """By way of the Instance page, so that the address the visitor came by has another one."""
    upload(page, "own.txt", as_text(instance).encode())
    expect(page.locator("h2").first).to_contain_text(f"n = {instance.n}")
    go(page, "Walkthrough")
    at(page, "0.start")


def reconnected(page):
    expect(page.locator("[data-test-connection-state=CONNECTED]")).to_be_attached()
    settle(page)


@pytest.mark.parametrize("name", ["The tree explodes", *OWN])
def test_every_click_made_during_a_cut_is_honoured(visit, relay, name):
    page = visit("instance" if name in OWN else "?sample=partition")
    if name in OWN:
        walk_own(page, OWN[name])
    at(page, "0.start")
    relay.cut()
    for _ in range(7):
        press(page, "Next iteration")
    expect(page.locator(".offline-notice")).to_contain_text("No connection")
    expect(page.locator(".offline-notice")).to_contain_text("Clicks waiting")
    expect(page.locator(".lesson")).to_contain_text("What is left")  # a frame that was at hand
    page.wait_for_event("requestfailed", lambda request: "/player/" in request.url)  # a new try
    relay.mend()
    at(page, "7.close")
    expect(page.locator(".offline-notice")).to_be_hidden()


def test_a_line_that_goes_silent(visit, relay):
    page = visit("?sample=partition")
    at(page, "0.start")
    relay.stall()
    page.locator(".primary").click(click_count=9)
    expect(page.locator(".offline-notice")).to_contain_text("No connection")
    relay.cut()
    relay.mend()
    at(page, "9.close")


@pytest.mark.parametrize("name", OWN)
def test_a_restarted_server_rebuilds_the_visit(visit, relay, other_server, name):
    instance = OWN[name]
    run = Run(instance)
    page = visit("instance")
    walk_own(page, instance)
    choose(page, "Polski")
    press(page, "Następna iteracja")
    at(page, "1.close")
    expect(page).to_have_url(re.compile("at=1.close"))
    before = page.url.replace("at=1.close", "at=8.close")
    relay.cut()
    page.locator(".primary").click(click_count=7)
    expect(page.locator(".offline-notice")).to_contain_text("Brak połączenia")
    relay.lead_to(other_server.port)
    at(page, "8.close")
    expect(page.locator(".status")).to_contain_text(f": {run.best(8).ub}")
    reconnected(page)
    expect(page).to_have_url(before)
    go(page, "Instancja")
    assert download(page, "Pobierz TXT").decode() == as_text(instance)
    go(page, "Przebieg")
    at(page, "8.close")


def test_another_page_keeps_its_instance_and_what_was_typed(visit, relay, other_server):
    page = visit("instance")
    walk_own(page, lab(8, 1))
    go(page, "Check my answer")
    page.locator("textarea").fill("6 7 8 1 3 5 4 2")
    press(page, "Check")
    expect(page.locator(".st-key-verdict .note")).to_contain_text(
        "Your order is optimal: Cmax = 147"
    )
    relay.cut()
    expect(page.locator(".connection")).to_contain_text("No connection")
    relay.lead_to(other_server.port)
    reconnected(page)
    press(page, "Check")
    settle(page)
    expect(page.locator("textarea")).to_have_value("6 7 8 1 3 5 4 2")
    expect(page.locator(".st-key-verdict .note")).to_contain_text(
        "Your order is optimal: Cmax = 147"
    )
    expect(page.locator(".connection")).to_be_hidden()


def test_practice_outlives_the_server(visit, relay, other_server):
    page = visit("practice?sample=backtrack")
    press(page, "Show the answer")
    expect(page.locator(".question")).to_contain_text("What is Cmax")
    relay.cut()
    press(page, "Show the answer")
    expect(page.locator(".offline-notice")).to_contain_text("Your work is kept")
    relay.lead_to(other_server.port)
    expect(page.locator(".question")).to_contain_text("does the critical path begin")
    reconnected(page)
    expect(page.locator(".notebook p")).to_have_count(3)
    expect(page.locator(".data th[data-key]")).to_have_count(5)


def test_a_long_instance_is_reloaded_from_the_tab_or_else_said_to_be_lost(
    visit, relay, other_server
):
    page = visit("instance")
    walk_own(page, carlier_1982(1000, 1))
    press(page, "Next iteration")
    at(page, "1.close")
    expect(page).to_have_url(re.compile("at=1.close"))
    kept = page.url
    page.goto("about:blank")
    relay.lead_to(other_server.port)

    stranger = visit(base=kept)
    expect(stranger.get_by_role("alert")).to_contain_text("Load its file again")
    assert stranger.url == kept and stranger.locator(".carlier-player").count() == 0
    press(stranger, "Start from the textbook example")
    at(stranger, "0.start")

    page.bring_to_front()
    page.goto(kept)
    at(page, "1.close")
    expect(page.locator(".data")).to_contain_text("of 1000 jobs")


def test_the_words_and_controls_do_not_wait_for_plotly(visit):
    page = visit(base="about:blank")
    page.route("**/plotly-*.js", lambda route: route.abort())
    page.goto(visit.base + address(lab(8, 1)))
    press(page, "Next iteration")
    expect(page.locator(".status")).to_contain_text(": 156")
    expect(page.locator(".stage.loading").filter(visible=True)).to_have_count(3)
    page.unroute("**/plotly-*.js")
    expect(page.locator("[data-figure=tree] .shown")).to_contain_text("1.B")


CLICK_WHEN_TOLD = """async () => {
  const header = document.querySelector(".st-key-header");
  const isTold = () => header.textContent.includes("Options (1)");
  while (!isTold()) await new Promise(requestAnimationFrame);
  await new Promise((done) => setTimeout(done, 150)); // as quick as a hand can be
  document.querySelector(".primary").click();
}"""


def test_once_the_header_shows_a_new_option_a_click_goes_to_the_new_run(visit, relay):
    """On a slow line, or a busy machine, the parts of a page arrive one after another."""
    page = visit()
    at(page, "0.start")
    press(page, "Options")
    expect(page.get_by_text("Mirror problem")).to_be_visible()
    settle(page)
    relay.rate = 6000
    page.get_by_text("Mirror problem").click()
    page.evaluate(CLICK_WHEN_TOLD)
    relay.rate = None
    expect(page).to_have_url(re.compile("mirror=1.*at=1.close"), timeout=15_000)


def test_a_connection_that_ends_for_good_comes_back_with_the_instance_and_the_place(visit):
    page, sockets = visit(base="about:blank"), []

    def pass_through(socket):
        socket.connect_to_server()
        sockets.append(socket)

    page.route_web_socket(re.compile("_stcore/stream"), pass_through)
    page.goto(visit.base + "instance")
    walk_own(page, OWN["1000 jobs"])
    press(page, "Next iteration")
    at(page, "1.close")
    with page.expect_event("load"):
        # A message that the browser is supposed to have cached: Streamlit then gives up.
        sockets[-1].send(ForwardMsg(ref_hash="unknown").SerializeToString())
    at(page, "1.close")
    reconnected(page)
    expect(page.locator(".data")).to_contain_text("of 1000 jobs")


def test_a_part_of_streamlit_that_did_not_arrive_is_fetched_again(visit):
    page = visit(base="about:blank")
    page.route("**/TextArea*.js", lambda route: route.abort(), times=1)
    page.goto(visit.base + "check?sample=backtrack")
    expect(page.locator("textarea")).to_be_visible()
    assert "sample=backtrack" in page.url
    visit.errors.clear()

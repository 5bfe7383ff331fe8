"""The two sides of the protocol agree, and the server refuses whatever else it is sent."""

import gzip
import http.client
import json
import sys

import pytest

from carlier.player.assets import plotly_path
from tests import app_server

GOOD = {"source": {"link": "sample=textbook"}, "at": "0.start", "goal": "last"}
# `streamlit run`, with every attempt to reach another machine stopped and written to the log.
WATCHED = """
import sys
from streamlit.web.cli import main

def watch(event, details):
    if event not in ("socket.connect", "socket.getaddrinfo"):
        return
    host = details[1][0] if event == "socket.connect" else details[0]
    if host != "127.0.0.1":
        print("OUTSIDE", event, details, flush=True)
        raise OSError("not allowed here")

sys.addaudithook(watch)
main(["run", "app.py", "--server.headless=true", "--server.port", sys.argv[1]])
"""


@pytest.fixture(scope="module")
def server():
    with app_server.serving((sys.executable, "-c", WATCHED)) as started:
        yield started
        assert "Traceback" not in started.log.read_text()


def call(server, path, body=None, **headers):
    connection = http.client.HTTPConnection("127.0.0.1", server.port, timeout=60)
    headers = {"Content-Type": "application/json"} | {
        name.replace("_", "-"): value for name, value in headers.items()
    }
    content = json.dumps(body) if isinstance(body, dict) else body
    connection.request("GET" if body is None else "POST", f"/{path}", content, headers)
    response = connection.getresponse()
    return response, response.read()


def test_a_good_request(server):
    response, content = call(server, "player/frames", GOOD)
    assert (response.status, json.loads(content)["id"]) == (200, "3.result")


@pytest.mark.parametrize(
    ("body", "status", "said"),
    [
        (b"", 400, "malformed"),
        (b'{"goal": "\xff"}', 400, "malformed"),
        (b"[" * 100_000, 400, "Expected `object`"),
        ({**GOOD, "goal": 7}, 400, "$.goal"),
        ({**GOOD, "goal": "<b>"}, 400, "does not name a step"),
        ({**GOOD, "at": "-1.start"}, 400, "$.at"),
        ({**GOOD, "spent": -1}, 400, "$.spent"),
        ({**GOOD, "have": ["1.ub"] * 201}, 400, "$.have"),
        ({**GOOD, "extra": 1}, 400, "unknown field"),
        ({**GOOD, "source": {"link": "lang=pl"}}, 400, "names no instance"),
        ({**GOOD, "source": {"link": "data=AAAA"}}, 400, "damaged"),
        ({**GOOD, "source": {"link": "held=1", "held": "{}"}}, 400, "Load its file again"),
        ({**GOOD, "source": {"link": "held=1", "held": " " * 300_000}}, 400, "$.source.held"),
        (b" " * (2**20 + 1), 413, "limit of 1 MB"),
    ],
    ids=lambda value: str(value)[-24:],
)
def test_a_bad_request_is_refused_in_words(server, body, status, said):
    response, content = call(server, "player/frames", body)
    assert response.status == status and said in json.loads(content)["refusal"]


@pytest.mark.parametrize(
    ("figure", "viewport", "said"),
    [
        ("pie", {}, "not a known figure"),
        ("tree", {"width": 10**9}, "$.viewport.width"),
        ("tree", {"find": "9" * 99}, "$.viewport.find"),
    ],
)
def test_a_bad_wish_is_refused(server, figure, viewport, said):
    asked = {"source": GOOD["source"], "at": "1.close", "figure": figure}
    response, content = call(
        server, "player/enlarge", {**asked, "viewport": {"width": 800, "height": 600, **viewport}}
    )
    assert response.status == 400 and said in json.loads(content)["refusal"]


def test_a_refusal_is_in_the_visitors_language(server):
    response, content = call(server, "player/frames?lang=pl", GOOD, Content_Type="text/plain")
    assert response.status == 415 and "Żądanie" in json.loads(content)["refusal"]


def test_plotly_comes_compressed_and_is_kept(server):
    response, content = call(server, plotly_path(), Accept_Encoding="gzip")
    assert len(content) < 1_700_000 and "immutable" in response.headers["Cache-Control"]
    assert gzip.decompress(content) == call(server, plotly_path())[1]


def test_a_page_says_that_it_is_loading(server):
    assert "Wczytywanie" in call(server, "theory", Accept_Language="pl-PL")[1].decode()


def test_another_origin_causes_no_outside_look_up(server):
    socket = {"Connection": "Upgrade", "Upgrade": "websocket", "Sec_WebSocket_Version": "13"}
    socket["Sec_WebSocket_Key"] = "AAAAAAAAAAAAAAAAAAAAAA=="
    response, _ = call(server, "_stcore/stream", Origin="http://elsewhere.test", **socket)
    log = server.log.read_text()
    assert response.status == 403 and "carlier is at" in log and "OUTSIDE" not in log

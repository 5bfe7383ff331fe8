"""A file reaches only the visitor who asked for it."""

import json

from tests.browser.driving import download


def test_a_file_is_fetched_with_a_secret_that_no_address_holds(visit):
    page, bodies = visit("instance"), []
    page.on("request", lambda each: "download" in each.url and bodies.append(each.post_data))
    assert download(page, "Download TXT").startswith(b"7\n10 5 7")
    token = json.loads(bodies[0])["token"]
    assert len(token) == 32 and not any(token in url for url in visit.requests)
    guess = page.request.post(visit.base + "player/download", data={"token": "0" * 32})
    assert guess.status == 400 and "no longer on the server" in guess.json()["refusal"]

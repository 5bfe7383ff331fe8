from urllib.parse import urlencode

import msgspec
import pytest

import carlier
from carlier import CarlierError
from carlier.instances import held, links
from carlier.instances.generators import lab
from carlier.player import replies, sources
from carlier.player.protocol import Frame, Request, Source


def partition(name):
    """Under a name of its own, so that no other test has walked it."""
    base = carlier.sample("partition")
    return Source(
        urlencode(links.instance_query(carlier.Instance(base.r, base.p, base.q, name=name)))
    )


def frames_in(reply):
    return [msgspec.json.decode(frame, type=Frame) for frame in reply.frames]


def test_a_reply_has_the_frames_nearby_but_not_those_at_hand():
    asked = Request(Source("sample=textbook&lang=pl"), "0.start", "iteration:1", have=["2.close"])
    reply = replies.answer(asked)
    assert reply.id == "1.close"
    assert [frame.id for frame in frames_in(reply)] == ["1.close", "2.choose"]
    assert frames_in(reply)[0].slots["title"].startswith("Iteracja 1")


def test_a_spent_budget_is_said_and_the_walk_goes_on(monkeypatch):
    monkeypatch.setattr(replies, "BUDGET_ITERATIONS", 40)
    monkeypatch.setattr(replies, "_SLICE", 60)
    first = replies.answer(Request(partition("budget"), "0.start", "last"))
    assert first.id == "40.close"
    assert "59 ≤ optimum ≤ 60" in first.notice and "edge_finding" in first.notice
    assert replies.answer(Request(partition("budget"), first.id, "last")).id == "74.result"


def test_a_named_place_is_reached_whatever_the_budget(monkeypatch):
    monkeypatch.setattr(replies, "BUDGET_ITERATIONS", 5)
    monkeypatch.setattr(replies, "_SLICE", 0.0005)
    asked = Request(partition("far"), "0.start", "60.ub", spent=1000)
    while (reply := replies.answer(asked)).progress:
        assert not reply.progress.open_ended
    assert (reply.id, reply.notice) == ("60.ub", None)


def test_a_forgotten_instance_is_rebuilt_from_the_browsers_copy_and_from_no_other():
    instance = lab(1000, 5)
    key, text = held.hold(instance)
    held._kept.clear()
    for wrong in ("", held.hold(lab(1000, 6)).text):
        with pytest.raises(CarlierError, match="Load its file again"):
            sources.opened(Source(f"held={key}", wrong))
    assert sources.opened(Source(f"held={key}", text)).walk.instance == instance

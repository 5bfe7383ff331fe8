from urllib.parse import urlencode

import msgspec
import pytest

import carlier
from carlier import CarlierError
from carlier.instances import links
from carlier.instances.generators import lab
from carlier.player import frame_replies, shared_runs
from carlier.player.protocol import Frame, FramesRequest, RunSpec


def partition(name):
    """Under a name of its own, so that no other test has walked it."""
    base = carlier.sample("partition")
    return RunSpec(
        urlencode(links.instance_query(carlier.Instance(base.r, base.p, base.q, name=name)))
    )


def frames_in(reply):
    return [msgspec.json.decode(frame, type=Frame) for frame in reply.frames]


def test_a_reply_has_the_frames_nearby_but_not_those_at_hand():
    asked = FramesRequest(
        RunSpec("sample=textbook&lang=pl"), "0.start", "iteration:1", have=["2.close"]
    )
    reply = frame_replies.answer(asked)
    assert reply.id == "1.close"
    assert [frame.id for frame in frames_in(reply)] == ["1.close", "2.choose"]
    assert frames_in(reply)[0].slots["title"].startswith("Iteracja 1")


def test_a_spent_budget_is_said_and_the_walk_goes_on(monkeypatch):
    monkeypatch.setattr(frame_replies, "BUDGET_ITERATIONS", 40)
    monkeypatch.setattr(frame_replies, "_SLICE", 60)
    first = frame_replies.answer(FramesRequest(partition("budget"), "0.start", "last"))
    assert first.id == "40.close"
    assert "59 ≤ optimum ≤ 60" in first.notice and "edge_finding" in first.notice
    assert (
        frame_replies.answer(FramesRequest(partition("budget"), first.id, "last")).id == "74.result"
    )


def test_a_named_place_is_reached_whatever_the_budget(monkeypatch):
    monkeypatch.setattr(frame_replies, "BUDGET_ITERATIONS", 5)
    monkeypatch.setattr(frame_replies, "_SLICE", 0.0005)
    asked = FramesRequest(partition("far"), "0.start", "60.ub", spent=1000)
    while (reply := frame_replies.answer(asked)).progress:
        assert not reply.progress.open_ended
    assert (reply.id, reply.notice) == ("60.ub", None)


def test_a_forgotten_instance_is_rebuilt_from_the_browsers_copy_and_from_no_other():
    instance = lab(1000, 5)
    key, text = links.hold(instance)
    links._kept.clear()
    for wrong in ("", links.hold(lab(1000, 6))[1]):
        with pytest.raises(CarlierError, match="Load its file again"):
            shared_runs.opened(RunSpec(f"held={key}", wrong))
    assert shared_runs.opened(RunSpec(f"held={key}", text))[0].instance == instance

"""A class shares one walk. Nobody waits for a search, and nobody sees half of an iteration."""

import sys
import threading
from urllib.parse import urlencode

import pytest

import carlier
from carlier.instances import links
from carlier.messages import Words
from carlier.player import replies
from carlier.player.frames import frame_of
from carlier.player.protocol import Request, Source, encode
from carlier.player.sources import opened
from carlier.run.goals import find
from carlier.run.walk import Walk
from carlier.solver.options import Options
from tests.support import partition


def test_what_is_computed_needs_no_lock():
    walk = Walk(partition(12))
    with walk._lock:
        reader = threading.Thread(target=walk.reach, args=(len(walk),), daemon=True)
        reader.start()
        reader.join(30)
        assert not reader.is_alive()


def test_a_long_search_gives_way():
    """The second visitor has their iteration while the first one's search is still going on."""
    walk, served = Walk(partition(16)), threading.Event()
    iterations = walk._turns

    def endless():
        for k, iteration in enumerate(iterations):
            if k == 30:
                served.wait(30)
            yield iteration

    walk._turns = endless()
    searcher = threading.Thread(target=walk.reach, args=(60,))
    searcher.start()
    walk.reach(30)
    assert searcher.is_alive() and 30 <= len(walk) < 60
    served.set()
    searcher.join()


@pytest.mark.parametrize("method", ["textbook", "lab", "baker-su"])
def test_a_reader_never_meets_half_an_iteration(method, monkeypatch):
    """The reader looks in before every line that runs while an iteration is being stored."""
    monkeypatch.setattr("carlier.run.walk.SHORT_RUN", 0)
    instance, options = carlier.sample("diving-pays"), Options(method=method)
    walk, whole = Walk(instance, options), Walk(instance, options)
    whole.reach(100)
    looks = []

    def look(frame, event, argument):
        if frame.f_code.co_filename == sys.modules[Walk.__module__].__file__:
            for goal in ("last", *(f"better:{k}" for k in range(8)), f"step:{walk.steps - 1}"):
                if step := find(walk, goal):
                    assert step.position == find(whole, goal).position
                    assert step.index == find(whole, goal).index
            assert walk.result() == whole.result(len(walk))
            looks.append(len(walk))
            return look

    sys.settrace(look)
    try:
        walk.reach(100)
    finally:
        sys.settrace(None)
    assert len(looks) > 10 * len(walk)
    assert frame_of(find(walk, "last"), Words()) == frame_of(find(whole, "last"), Words())


@pytest.mark.parametrize("goal", ["step:0", "iteration:20", "30.path", "better:0", "last"])
def test_no_reply_depends_on_how_far_others_have_gone(goal, monkeypatch):
    monkeypatch.setattr(replies, "BUDGET_ITERATIONS", 40)
    monkeypatch.setattr(replies, "_SLICE", 60)
    base, answers = carlier.sample("partition"), []
    for others_have_reached in (0, 1000):
        own = carlier.Instance(base.r, base.p, base.q, name=f"{goal} {others_have_reached}")
        source = Source(urlencode(links.instance_query(own)))
        opened(source).walk.reach(others_have_reached)
        answers.append(encode(replies.answer(Request(source, "0.start", goal, waiting=False))))
    assert answers[0] == answers[1]

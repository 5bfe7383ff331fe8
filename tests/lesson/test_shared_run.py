"""A class shares one run. Nobody waits for a search, and nobody sees half of an iteration."""

import sys
import threading
from urllib.parse import urlencode

import pytest
from msgspec.json import encode

import carlier
from carlier.instances import links
from carlier.messages import Words
from carlier.player import frame_replies
from carlier.player.frames import frame_of
from carlier.player.protocol import FramesRequest, RunSpec
from carlier.player.shared_runs import opened
from carlier.run.navigation import find
from carlier.run.run import Run
from carlier.solver.options import Options
from tests.support import partition


def test_what_is_computed_needs_no_lock():
    run = Run(partition(12))
    with run._lock:
        reader = threading.Thread(target=run.reach, args=(len(run),), daemon=True)
        reader.start()
        reader.join(30)
        assert not reader.is_alive()


def test_a_long_search_gives_way():
    """The second visitor has their iteration while the first one's search is still going on."""
    run, served = Run(partition(16)), threading.Event()
    iterations = run._iterations

    def endless():
        for k, iteration in enumerate(iterations):
            if k == 30:
                served.wait(30)
            yield iteration

    run._iterations = endless()
    searcher = threading.Thread(target=run.reach, args=(60,))
    searcher.start()
    run.reach(30)
    assert searcher.is_alive() and 30 <= len(run) < 60
    served.set()
    searcher.join()


@pytest.mark.parametrize("method", ["textbook", "lab", "baker-su"])
def test_a_reader_never_meets_half_an_iteration(method, monkeypatch):
    """The reader looks in before every line that runs while an iteration is being stored."""
    monkeypatch.setattr("carlier.run.run.SHORT_RUN", 0)
    instance, options = carlier.sample("diving-pays"), Options(method=method)
    run, whole = Run(instance, options), Run(instance, options)
    whole.reach(100)
    looks = []

    def look(frame, event, argument):
        if frame.f_code.co_filename == sys.modules[Run.__module__].__file__:
            for goal in ("last", *(f"better:{k}" for k in range(8)), f"step:{run.steps - 1}"):
                if step := find(run, goal):
                    assert step.position == find(whole, goal).position
                    assert step.index == find(whole, goal).index
            assert run.result() == whole.result(len(run))
            looks.append(len(run))
            return look

    sys.settrace(look)
    try:
        run.reach(100)
    finally:
        sys.settrace(None)
    assert len(looks) > 10 * len(run)
    assert frame_of(find(run, "last"), Words()) == frame_of(find(whole, "last"), Words())


@pytest.mark.parametrize("goal", ["step:0", "iteration:20", "30.path", "better:0", "last"])
def test_no_reply_depends_on_how_far_others_have_gone(goal, monkeypatch):
    monkeypatch.setattr(frame_replies, "BUDGET_ITERATIONS", 40)
    monkeypatch.setattr(frame_replies, "_SLICE", 60)
    base, answers = carlier.sample("partition"), []
    for others_have_reached in (0, 1000):
        own = carlier.Instance(base.r, base.p, base.q, name=f"{goal} {others_have_reached}")
        source = RunSpec(urlencode(links.instance_query(own)))
        opened(source)[0].reach(others_have_reached)
        answers.append(
            encode(frame_replies.answer(FramesRequest(source, "0.start", goal, waiting=False)))
        )
    assert answers[0] == answers[1]

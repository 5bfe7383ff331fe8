"""A figure, its enlargement, its details and its export come from one run, under every option."""

import re

import pytest

import carlier
from carlier.player import practice, zoom_and_details
from carlier.player.frames import frame_of
from carlier.player.protocol import (
    EnlargePracticeRequest,
    EnlargeRequest,
    PracticeRequest,
    RunSpec,
    StepRequest,
    Viewport,
)
from carlier.player.shared_runs import opened, step_in

OPTIONS = ["", "mirror=1", "edges=1", "tests=0&strategy=depth-first", "method=lab&mirror=1"]
WINDOW = Viewport(1200, 600)


def source_of(options):
    return RunSpec(f"sample=strategies&{options}")


@pytest.mark.parametrize("options", OPTIONS)
@pytest.mark.parametrize("shown_answers", [2, 9, 22])
def test_practice_enlarges_what_it_shows(options, shown_answers):
    request = PracticeRequest(source_of(options), [None] * shown_answers)
    for name, picture in practice.answer_practice(request).figures.items():
        enlarged = practice.answer_enlarge(EnlargePracticeRequest(request, name, WINDOW))
        assert enlarged.sheets[0].picture.alt == picture.alt


@pytest.mark.parametrize("options", [*OPTIONS, "method=baker-su&mirror=1"])
def test_the_walkthrough_enlarges_details_and_exports_what_it_shows(options):
    source = source_of(options)
    run, words, view = opened(source)
    frame = frame_of(step_in(run, "1.close"), words, view)
    for name, picture in frame.figures.items():
        enlarged = zoom_and_details.answer_enlarge(EnlargeRequest(source, "1.close", name, WINDOW))
        exported = carlier.figure(run.instance, name, iteration=1, **vars(run.options))
        assert enlarged.sheets[0].picture.alt == exported.scene.alt == picture.alt
    details = " ".join(
        each.text for each in zoom_and_details.answer_details(StepRequest(source, "1.close"))
    )
    assert all(
        f"UB = {ub}" in details for ub in re.findall(r"UB = (\d+)", frame.figures["gantt"].alt)
    )

import pytest

import carlier
from carlier.export import figure as files
from carlier.export.slides import page_of, slide_of
from carlier.figures.enlarged import enlarged
from carlier.figures.scene import Box, Circle, Line, flattened
from carlier.figures.step_figures import FigureOptions, figures_of
from carlier.figures.text_layout import extent
from carlier.figures.theme import STYLES
from carlier.instances.generators import carlier_1982
from carlier.instances.samples import SAMPLES
from carlier.lesson.methods import snapshot_of
from carlier.messages import LANGUAGES, Words, plain
from carlier.player.frames import LAPTOP, PHONE
from carlier.run.navigation import compute_to, find
from carlier.run.run import Run
from carlier.solver.options import Options
from tests.figures.looking import faults, is_primary
from tests.support import awkward_instance, course, every_step, random_instances

EN = Words("en")
TEXTBOOK = Run(carlier.sample())


def scene(name, goal, run=TEXTBOOK, **view):
    step = compute_to(run, goal, until=5000, seconds=60)
    return figures_of(step, EN, {name: LAPTOP[name]}, FigureOptions(legend=False, **view))[name]


def labels(drawn):
    return [plain(text.text) for text in drawn.texts]


def inside(drawn, area):
    return [
        plain(text.text)
        for text in drawn.texts
        if area.x < text.x < area.x + area.width and area.y < text.y < area.y + area.height
    ]


WALKS = {
    **{name: lambda name=name: Run(carlier.sample(name)) for name in SAMPLES},
    "names": lambda: Run(awkward_instance()),
    "edges": lambda: Run(carlier_1982(50, 2), Options(edge_finding=True, mirror=True)),
    "data.001": lambda: Run(course("labelled/carl.data.txt", "data.001")),
    "1000 jobs": lambda: Run(carlier_1982(1000, 1)),
    "huge": lambda: Run(next(random_instances(8, 1, [7], [2 * 10**11]))),
}


@pytest.mark.parametrize("lang", LANGUAGES)
@pytest.mark.parametrize("name", WALKS)
def test_no_label_overlaps_another_or_is_cut_off(name, lang):
    words = Words(lang)
    for step in every_step(WALKS[name](), 2 if name == "1000 jobs" else 7, name == "textbook"):
        drawn = [*figures_of(step, words, LAPTOP, FigureOptions(third=lang == "pl")).values()]
        drawn += [
            *figures_of(step, words, files.SIZES).values(),
            *figures_of(step, words, PHONE).values(),
            flattened(page_of(slide_of(step, words))),
        ]
        assert [faults(each) for each in drawn] == [[]] * len(drawn), step.position


def test_the_graph_starts_with_its_undecided_pairs_and_counts_those_left_out():
    drawn = scene("graph", "0.start")
    assert len([arc for arc in drawn.having("undecided") if len(arc.points) > 2]) == 21
    step = find(Run(carlier_1982(50, 4)), "0.start")
    drawn = figures_of(step, Words(), {"graph": (400, 300)})["graph"]
    left_out = 1225 - len([arc for arc in drawn.having("undecided") if len(arc.points) > 2])
    assert 0 < left_out < 1225
    assert f"{left_out} more pairs are not drawn" in [plain(text.text) for text in drawn.texts]


def test_figure_6_4():
    drawn = scene("graph", "1.interference")
    column = sorted(
        (c for c in drawn.items if isinstance(c, Circle) and c.x == drawn.width / 2),
        key=lambda c: c.y,
    )
    numbers = [inside(drawn, Box(c.x - 2, c.y - 2, 4, 4, ""))[0] for c in column]
    assert numbers == list("6123457")
    assert [c.role for c in column] == ["job", "c", "K", "K", "K", "job", "job"]
    [outline] = drawn.having("K_outline")
    assert [outline.y < c.y < outline.y + outline.height for c in column] == [
        c.role == "K" for c in column
    ]
    assert {"c", "K", "10", "4 + 21"} <= set(labels(drawn))
    assert (len(drawn.having("critical_arc")), len(drawn.having("undecided"))) == (5, 3)
    assert len(scene("graph", "1.interference", pairs=True).having("undecided")) == 21
    assert len(scene("graph", "2.choose").having("fixed")) == 3


def test_figure_6_5():
    drawn = scene("tree", "last")
    assert len(drawn.spots) == 5
    assert [inside(drawn, box) for box in drawn.having("eliminated")] == [
        ["1.A  ≥ 53"],
        ["2.A  ≥ 50"],
        ["2.B  ≥ 50"],
    ]
    dashed = sorted(item.role for item in drawn.items if STYLES[item.role].dash)
    assert dashed == ["eliminated"] * 3 + ["eliminated_edge"] * 3
    assert {"1 → {2,3,4}", "{2,3,4} → 1", "3 → {2}", "{2} → 3"} <= set(labels(drawn))
    assert [spot.goal for spot in drawn.spots][:3] == ["iteration:1", "1.child_a", "iteration:2"]
    assert len(scene("tree", "last", third=True).spots) == 7


@pytest.mark.parametrize("name", SAMPLES[:8])
def test_a_small_tree_and_the_time_axis_stay_put(name):
    run, places, axes = Run(carlier.sample(name)), {}, set()
    for step in every_step(run):
        drawn = figures_of(step, EN, LAPTOP)
        axes.add(tuple(line.points[0] for line in drawn["gantt"].having("grid")))
        for spot in drawn["tree"].spots:
            assert places.setdefault(spot.key, spot[:4]) == spot[:4]
    assert len(axes) == 1 or name != "textbook"  # elsewhere some step draws far past Cmax
    assert len(places) == 1 + sum(len(r.children) for r in run.records)


def test_the_gantt_chart():
    drawn = scene("gantt", "1.child_a")
    assert {"LB = 49", "Cmax = UB = 53", "q1: 7 → 38", "S*", "c", "K"} <= set(labels(drawn))
    assert "Job 3: r = 11, p = 7, q = 24, S = 21, C = 28" in [plain(s.hint) for s in drawn.spots]
    assert "S*" not in labels(scene("gantt", "1.interference"))
    assert len(scene("gantt", "1.schrage.3").having("ready")) == 2


def test_large_cases_fold_and_say_so():
    run = Run(course("labelled/carl.data.txt", "data.002"))
    tree = scene("tree", "3000.close", run, folded=True)
    assert not faults(tree) and len(tree.having("current")) == 1 and len(tree.spots) <= 10
    assert any(label.endswith(" levels") for label in labels(tree))
    rows = [label for label in labels(scene("graph", "3000.close", run)) if label.startswith("+")]
    alone = [s for s in scene("graph", "3000.close", run).spots if plain(s.hint).startswith("Job ")]
    assert sum(map(int, rows)) + len(alone) == 50
    assert {"c", "K"} <= set(labels(scene("gantt", "3000.close", run)))


@pytest.mark.parametrize("n", [7, 50, 1000])
@pytest.mark.parametrize("name", ["gantt", "graph"])
def test_enlarged_it_has_every_job(name, n):
    step = find(Run(carlier_1982(n, 4)), "1.close")
    sheets = enlarged(step, name, EN, (1320, 590), FigureOptions()).sheets
    jobs = [str(j) for j in range(1, n + 1)]
    for sheet in sheets:
        assert sorted(s.key for s in sheet.spots if is_primary(s) and s.key != "set:K") == sorted(
            f"job:{j}" for j in jobs
        )
        assert not faults(sheet)
    assert set(jobs) <= set(labels(sheets[-1]))
    assert min(text.size for text in sheets[-1].texts) > 8


def test_the_bounds_chart_shows_no_future():
    assert "UB = 53" in scene("bounds", "2.schrage").alt
    assert "UB = 50; global LB = 50" in scene("bounds", "last").alt


@pytest.mark.parametrize("name", ["every-fate", "textbook", "nearly-twice", "pinedo", "fifty"])
@pytest.mark.parametrize("sizes", [LAPTOP, PHONE], ids=["laptop", "phone"])
def test_what_makes_a_gantt_chart_easy_to_read(name, sizes):
    instance = carlier_1982(50, 4) if name == "fifty" else carlier.sample(name)
    for step in every_step(Run(instance), 10):
        snapshot, scenes = snapshot_of(step), figures_of(step, Words("pl"), sizes)
        assert min(text.size for each in scenes.values() for text in each.texts) >= 11
        drawn = scenes["gantt"]

        lines = [line for role in ("ub", "lb", "cmax", "now") for line in drawn.having(role)]
        upright = [line.points for line in lines if line.points[0][0] == line.points[1][0]]
        for box in map(extent, drawn.texts):
            for (x, top), (_, bottom) in upright:
                assert not (box.x < x < box.x + box.width and top < box.y + 5 < bottom)

        [axis] = [line for line in drawn.having("axis") if len(line.points) == 2]
        keyed_lines = [
            i for i in drawn.items if isinstance(i, Line) and i.role not in ("axis", "grid")
        ]
        reach = max(x for line in keyed_lines for x, _ in line.points)
        (left, _), (right, _) = axis.points
        if name not in ("fifty", "pinedo"):  # where no row is folded, and the tails are drawn
            assert reach - left > 0.82 * (right - left)

        numbered = {text.key.partition("/")[0] for text in drawn.texts if "/machine" in text.key}
        if snapshot.c:
            assert {f"job:{j}" for j in (snapshot.c, snapshot.K[0], snapshot.K[-1])} <= numbered

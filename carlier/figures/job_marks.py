"""What the Gantt chart and the graph share: which jobs get a row, their roles, their hints."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby

from carlier.figures.legend import LegendEntry, swatch
from carlier.figures.scene import Spot
from carlier.lesson.notation import listed, set_text
from carlier.messages import Objective, Rich, Tail, Words, join, maths
from carlier.model import Order, Piece
from carlier.model.instance import Job
from carlier.run.snapshot import Snapshot

K_KEY = "set:K"
EVERY_JOB = "jobs"  # what a row of several jobs opens
_MOST_HELD = 100


def folded(snapshot: Snapshot, order: Sequence[int], most: int) -> list[Order]:
    """At most `most` rows. Jobs in focus, then those nearest to them, get a row of their own."""
    if len(order) <= most:
        return [(j,) for j in order]
    place = {j: k for k, j in enumerate(order)}
    focus = [place[j] for j in snapshot.focus] or [0]
    near = (k + d * side for d in range(1, most) for k in focus[:2] for side in (1, -1))
    alone: set[int] = set()
    for k in (*focus, *near):
        tried = alone | {k}
        # A folded row begins at the top, or after a job that is alone.
        gaps = {0, *(each + 1 for each in tried)} - tried - {len(order)}
        if 0 <= k < len(order) and len(tried) + len(gaps) <= most:
            alone = tried
    runs = groupby(order, key=lambda j: j if place[j] in alone else 0)
    return [tuple(group) for _, group in runs]


def job_key(j: int) -> str:
    return f"job:{j}"


def focus_key(snapshot: Snapshot) -> str:
    return job_key(snapshot.focus[0]) if snapshot.focus else ""


def folded_key(jobs: Order) -> str:
    """Of what is drawn for jobs that share a row."""
    return f"folded:{jobs[0]}/{len(jobs)}"


def folded_spot(jobs: Order, area: tuple[float, float, float, float], words: Words) -> Spot:
    """Pointing at any of a few jobs lights the row that they share."""
    holds = tuple(map(job_key, jobs)) if len(jobs) <= _MOST_HELD else ()
    return Spot(*area, words("figure.folded_jobs", n=len(jobs)), opens=EVERY_JOB, holds=holds)


def K_spot(snapshot: Snapshot, area: tuple[float, float, float, float]) -> Spot:
    return Spot(*area, maths("K = <K>", K=set_text(snapshot.K, 20)), key=K_KEY)


def role_legend(snapshot: Snapshot, words: Words) -> list[LegendEntry]:
    return [(swatch(role), words(f"legend.{role}")) for role in snapshot.legend_roles]


def ink_on(role: str) -> str:
    return "mark_ink_text" if role in ("critical", "K", "c", "placed", "tried") else "ink_text"


def hint(snapshot: Snapshot, words: Words, j: int) -> Rich:
    name = f"{j} ({snapshot.names[j - 1][:60]})" if snapshot.names and snapshot.names[j - 1] else j
    return _hint(words, name, snapshot.data.job(j), snapshot.placed.get(j, ()))


@lru_cache(maxsize=4096)  # every step of an iteration asks for the same ones
def _hint(words: Words, name: object, job: Job, pieces: tuple[Piece, ...]) -> Rich:
    r, p, q = job
    job_facts = {"j": name, "r": r, "p": p, "q": Tail(q)}
    if not pieces or sum(end - start for _, start, end in pieces) != p:
        return words("figure.job", **job_facts)
    start, end = pieces[0].start, pieces[-1].end
    return words("figure.job_scheduled", **job_facts, S=start, C=end, total=Objective(end + q))


def summary(snapshot: Snapshot, words: Words) -> Rich:
    """The snapshot's facts in a line, for those who cannot see the figure."""
    facts = [words("count.jobs", n=snapshot.data.n)]
    if snapshot.order:
        key = "alt.prefix" if snapshot.stretches else "alt.order"
        facts.append(words(key, order=listed(snapshot.order, 20)))
    if snapshot.path:
        facts.append(words("alt.path", jobs=listed(snapshot.path)))
    if snapshot.c:
        facts.append(maths("c = <c>, K = <K>", c=snapshot.c, K=set_text(snapshot.K)))
    for name, value in (("@C_[max]", snapshot.cmax), ("UB", snapshot.ub), ("LB", snapshot.lb)):
        if value is not None:
            facts.append(words.terms.maths(f"{name} = <bound>", bound=Objective(value)))
    return join(facts, "; ")

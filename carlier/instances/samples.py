"""The samples that come with the app. What each one teaches is in the catalogues."""

from functools import cache
from pathlib import Path

from carlier.messages import Words
from carlier.model import Instance, one_of

_PACKAGE = Path(__file__).resolve().parents[1]
# Where app.py, pages/ and sample_instances/ are: inside an installed package, or beside it.
HOME = _PACKAGE / "_home" if (_PACKAGE / "_home").is_dir() else _PACKAGE.parent
SAMPLES = tuple(key.removeprefix("sample.title.") for key in Words().section("sample.title"))


def sample(name: str = "textbook") -> Instance:
    """A sample, by name."""
    one_of("sample", name, SAMPLES)
    return _read_once(name)


@cache
def _read_once(name: str) -> Instance:
    """After its comments a sample has a line with n, or with `r p d`, and then the jobs."""
    lines = (HOME / "sample_instances" / f"{name}.txt").read_text("utf-8").splitlines()
    top, *jobs = (line.split() for line in lines if line and not line.startswith("#"))
    r, p, last = (map(int, column) for column in zip(*jobs))
    make = Instance.from_due_dates if "d" in top else Instance
    return make(r, p, last, name=name)


def sample_name(instance: Instance) -> str | None:
    """The name of the sample that this instance is, if it is one."""
    return instance.name if instance.name in SAMPLES and sample(instance.name) == instance else None

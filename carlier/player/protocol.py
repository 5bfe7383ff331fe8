"""What Python and the player say to each other. web/protocol.js has the same types.

The server remembers nothing that it needs: each request says which run it is about. A request is
input from outside, so its fields have limits, which `decode` enforces.
"""

from typing import Annotated, TypeVar

import msgspec
from msgspec import Meta, Raw, Struct

from carlier.instances.held import MAX_TEXT
from carlier.instances.links import MAX_DATA, POSITION
from carlier.model import CarlierError

MAX_BYTES = 2**20  # of a request
Name = Annotated[str, Meta(max_length=40)]
Position = Annotated[str, Meta(pattern=f"^{POSITION}$")]
Asked = TypeVar("Asked", bound=Struct)


# From the browser


class Source(Struct, frozen=True, forbid_unknown_fields=True):
    """All that it takes to make a run's frames again."""

    link: Annotated[str, Meta(max_length=MAX_DATA + 400)]  # the instance, options and language
    held: Annotated[str, Meta(max_length=MAX_TEXT)] = ""  # an instance too long for the link
    pairs: bool = False
    third: bool = False


class Request(Struct, frozen=True, forbid_unknown_fields=True):
    source: Source
    at: Position  # where the student is,
    goal: Name  # and wants to go; run/goals.py lists the goals
    have: Annotated[list[Name], Meta(max_length=200)] = []  # frames that need not be sent
    waiting: bool = True  # if not, the player is only stocking up
    spent: Annotated[float, Meta(ge=0, le=10**6)] = 0  # seconds, on this goal so far


# To the browser


class Pane(Struct, frozen=True):
    title: str
    width: float
    height: float


class Setup(Struct, frozen=True):
    """What stays the same from frame to frame."""

    lang: str
    labels: dict[str, str]
    panes: dict[str, Pane]
    code: dict[str, str]  # the lines of the pseudocode, by name
    dark: dict[str, str]  # the dark theme's colour for each light one


class Spot(Struct, frozen=True):
    """A part of a picture that tells more when pointed at, and may lead somewhere."""

    box: tuple[float, float, float, float]  # left, top, width, height
    hint: str
    goal: str


class Picture(Struct, frozen=True):
    plot: str  # a Plotly figure as JSON, so that an unchanged one is known without parsing it
    alt: str
    spots: list[Spot]


class Frame(Struct, frozen=True):
    id: str  # the step's position
    names: list[str]  # the goals that mean this step
    index: int  # on the scrubber
    line: str  # of the pseudocode
    moves: dict[str, str]  # the goal of each control
    spoken: str
    figures: dict[str, Picture]
    slots: dict[str, str]  # HTML, by its place on the screen


class Progress(Struct, frozen=True):
    fraction: float | None  # None if it is not known
    text: str
    spent: float
    open_ended: bool  # a search that may never arrive, and that any other move calls off


class Reply(Struct, frozen=True, omit_defaults=True):
    """It has the `id` of the frame that the goal led to, or else the `progress` towards it."""

    steps: int  # known so far
    frames: list[Raw] = []  # each a Frame, already encoded
    id: str | None = None
    notice: str | None = None  # HTML that says why the frame falls short of the goal
    progress: Progress | None = None


class Recording(Struct, frozen=True):
    """What an offline page holds in place of a server."""

    setup: Setup
    frames: list[Frame]


class Refusal(Struct, frozen=True):
    refusal: str


def decode(content: bytes, kind: type[Asked]) -> Asked:
    if len(content) > MAX_BYTES:
        raise CarlierError("error.request_size", limit=MAX_BYTES // 2**20)
    try:
        return msgspec.json.decode(content, type=kind)
    except (msgspec.DecodeError, UnicodeDecodeError, RecursionError) as error:
        raise CarlierError("error.request", reason=str(error)[:120]) from None


def encode(value: object) -> bytes:
    return msgspec.json.encode(value)

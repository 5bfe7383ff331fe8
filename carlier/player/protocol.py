"""What Python and the player say to each other. `make lint` holds the JavaScript to these types.

The server remembers nothing that it needs: each request says which run it is about. A request is
input from outside, so its fields have limits, which `decode` enforces.
"""

from typing import Annotated, TypeVar

import msgspec
from msgspec import Meta, Raw, Struct

from carlier.instances.links import MAX_DATA, MAX_TEXT, POSITION
from carlier.model import CarlierError
from carlier.run.run import MAX_RUN_JOBS

MAX_BYTES = 2**20  # of a request
Name = Annotated[str, Meta(max_length=40)]
PositionText = Annotated[str, Meta(pattern=f"^{POSITION}$")]
# The box that each figure has on screen, by the figure's name.
Side = Annotated[int, Meta(ge=100, le=4000)]
Sizes = Annotated[dict[Name, tuple[Side, Side]], Meta(max_length=4)]
AnyRequest = TypeVar("AnyRequest", bound=Struct)


class Request(Struct, frozen=True, forbid_unknown_fields=True):
    """What a browser sends, or a part of that."""


class RunSpec(Request, frozen=True):
    """All that it takes to make a run's frames again."""

    link: Annotated[str, Meta(max_length=MAX_DATA + 5000)]  # instance, options, picks, language
    held: Annotated[str, Meta(max_length=MAX_TEXT)] = ""  # an instance too long for the link
    pairs: bool = False
    third: bool = False


class StepRequest(Request, frozen=True):
    source: RunSpec
    at: PositionText  # where the student is


class FramesRequest(StepRequest, frozen=True):
    goal: Name  # where they want to go; run/navigation.py lists the goals
    last_move: Name = ""  # more frames are sent in that direction
    have: Annotated[list[Name], Meta(max_length=200)] = []  # frames that need not be sent
    waiting: bool = True  # if not, the player is only stocking up
    spent: Annotated[float, Meta(ge=0, le=10**6)] = 0  # seconds, on this goal so far
    sizes: Sizes = {}


class Viewport(Request, frozen=True):
    """How a figure is to be enlarged."""

    width: Annotated[int, Meta(ge=280, le=4000)]
    height: Annotated[int, Meta(ge=160, le=4000)]
    part: Name = ""
    find: Name = ""  # a name; the part that shows it is sent in place of `part`

    @property
    def size(self) -> tuple[int, int]:
        return self.width, self.height


class EnlargeRequest(StepRequest, frozen=True):
    figure: Name
    viewport: Viewport


class PickRequest(StepRequest, frozen=True):
    pick: Name  # such as 3:1.B; empty for the strategy's own run


class Edit(Request, frozen=True):
    column: Name
    job: int
    text: Name  # as it was typed


class EditRequest(StepRequest, frozen=True):
    edit: Edit | None = None
    back_to: RunSpec | None = None  # to undo: an earlier run, whose instance is taken


class EffectRequest(StepRequest, frozen=True):
    before: RunSpec


class PracticeRequest(Request, frozen=True):
    source: RunSpec
    # All that has been answered so far. None is "Show the answer".
    answers: Annotated[list[Annotated[str, Meta(max_length=200)] | None], Meta(max_length=5000)]
    sizes: Sizes = {}


class EnlargePracticeRequest(Request, frozen=True):
    practice: PracticeRequest
    figure: Name
    viewport: Viewport


class OrderRequest(Request, frozen=True):
    source: RunSpec
    order: Annotated[list[int], Meta(max_length=MAX_RUN_JOBS)]
    sizes: Sizes = {}


class EnlargeOrderRequest(Request, frozen=True):
    ordering: OrderRequest
    viewport: Viewport


class Reply(Struct, frozen=True):
    """What is sent to a browser, or a part of that."""


class Pane(Reply, frozen=True):
    title: str
    find: str  # what can be looked for in it, if anything


class Setup(Reply, frozen=True):
    """What stays the same from frame to frame."""

    lang: str
    labels: dict[str, str]
    panes: dict[str, Pane]
    code: dict[str, str]  # the lines of the pseudocode, by name
    terms: dict[str, str]  # what each symbol means, as HTML
    dark: dict[str, str]  # the dark theme's colour for each light one


class Hotspot(Reply, frozen=True, omit_defaults=True):
    """A part of a picture that tells more when pointed at, and may lead somewhere."""

    box: tuple[float, float, float, float]  # left, top, width, height
    hint: str
    goal: str = ""
    key: str = ""  # its kind and its name, such as node:1.B
    opens: str = ""  # a part of the figure
    holds: list[str] = []  # the keys of what is folded into it


class Picture(Reply, frozen=True):
    width: float
    height: float
    plot: str  # a Plotly figure as JSON, so that an unchanged one is known without parsing it
    alt: str
    spots: list[Hotspot]


class Content(Reply, frozen=True):
    figures: dict[str, Picture]
    groups: dict[str, list[str]]  # the keys that light up along with a key
    slots: dict[str, str]  # HTML, by its place on the screen


class Frame(Content, frozen=True):
    id: str  # the step's position
    names: list[str]  # the goals that mean this step
    index: int  # on the scrubber
    line: str  # of the pseudocode
    moves: dict[str, str]  # the goal of each control
    spoken: str
    terms: dict[str, str]  # the symbols' values here, to follow what they mean


class SearchProgress(Reply, frozen=True):
    fraction: float | None  # None if it is not known
    text: str
    spent: float
    open_ended: bool  # a search that may never arrive, and that any other move calls off


class FramesReply(Reply, frozen=True, omit_defaults=True):
    """It has the `id` of the frame that the goal led to, or else the `progress` towards it."""

    steps: int = 0  # the run has at least so many
    frames: list[Raw] = []  # each a Frame, already encoded
    id: str | None = None
    notice: str | None = None  # HTML that says why the frame falls short of the goal
    progress: SearchProgress | None = None


class ChangedRun(Reply, frozen=True):
    source: RunSpec
    at: str
    note: str = ""  # HTML that says what an edit did
    is_final: bool = True  # if not, an EffectRequest gets the rest of it


class ZoomLevel(Reply, frozen=True):
    width: float
    height: float
    frozen: tuple[float, float, float]  # the left, top and bottom margins, which stay in sight
    picture: Picture
    legend: str  # a Plotly figure as JSON


class Enlargement(Reply, frozen=True):
    """An enlarged figure: sheets of growing size and detail, the first of which fits the window."""

    sheets: list[ZoomLevel]
    focus: str  # the key of the spot that the step is about
    part: str  # empty for the whole figure
    trail: list[str]  # that part, and those that it lies in


class DetailsSection(Reply, frozen=True):
    """A piece of a step in full."""

    title: str
    html: str
    text: str  # what is copied


class AnswerOptions(Reply, frozen=True):
    """How a question can be answered. Whatever is clicked becomes text, as if it were typed."""

    choices: dict[str, str]  # each whole answer, and the label of its button
    picks: dict[str, str]  # the text that each key in the figures stands for
    most: int  # how many picks make an answer, at most
    repeats: bool  # may one be picked twice? If not, a second click takes it back.
    digits: str  # the keys to offer, if the answer is a number


class PracticeState(Content, frozen=True):
    """Practice, as it stands after the answers so far."""

    number: int  # of the open question
    ask: AnswerOptions | None  # None at the end
    at: str  # the step in the figures
    weak: list[str]  # the kinds of step that went wrong


class OrderResult(Content, frozen=True):
    """What follows from an order that the student has made."""

    roles: dict[int, str]  # of the jobs that stand out
    optimal: bool


class OfflineRun(Reply, frozen=True):
    """What an offline page holds in place of a server."""

    setup: Setup
    frames: list[Frame]  # without their figures,
    figures: dict[str, list[int]]  # whose numbers among the stored pictures are here
    phone_gantt: list[int]
    # By position, and then by figure or "details" and any part: its number in that kind's store.
    assets: dict[str, dict[str, int]]


def decode(content: bytes, kind: type[AnyRequest]) -> AnyRequest:
    if len(content) > MAX_BYTES:
        raise CarlierError("error.request_size", limit=MAX_BYTES // 2**20)
    try:
        return msgspec.json.decode(content, type=kind)
    except (msgspec.DecodeError, UnicodeDecodeError, RecursionError) as error:
        raise CarlierError("error.request", reason=str(error)[:120]) from None

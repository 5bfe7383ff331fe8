"""The player's routes. They are plain HTTP, so a lost request is just sent again."""

import gzip
from collections.abc import Callable

from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Route

from carlier.messages import Words, language_of
from carlier.model import CarlierError
from carlier.player import frame_replies, practice, reorder, run_changes, zoom_and_details
from carlier.player.assets import packed_plotly, plotly_version
from carlier.player.protocol import (
    MAX_BYTES,
    AnyRequest,
    DetailsRequest,
    EditRequest,
    EffectRequest,
    EnlargeOrderRequest,
    EnlargePracticeRequest,
    EnlargeRequest,
    ErrorReply,
    FramesRequest,
    OrderRequest,
    PickRequest,
    PracticeRequest,
    decode,
    encode,
)

_JSON = "application/json"
_STATUS = {"error.request_size": 413, "error.request_type": 415}


def plotly_path() -> str:
    """The version is in the name, so a browser may keep the file for good."""
    return f"player/plotly-{plotly_version()}.js"


def player_routes(base: str = "/") -> list[Route]:
    return [
        Route(base + plotly_path(), _plotly),
        post_route(base + "player/frames", FramesRequest, frame_replies.answer),
        post_route(base + "player/enlarge", EnlargeRequest, zoom_and_details.answer_enlarge),
        post_route(base + "player/details", DetailsRequest, zoom_and_details.answer_details),
        post_route(base + "player/pick", PickRequest, run_changes.answer_pick),
        post_route(base + "player/edit", EditRequest, run_changes.answer_edit),
        post_route(base + "player/effect", EffectRequest, run_changes.answer_effect),
        post_route(base + "player/practice", PracticeRequest, practice.answer_practice),
        post_route(
            base + "player/enlarge-practice", EnlargePracticeRequest, practice.answer_enlarge
        ),
        post_route(base + "player/order", OrderRequest, reorder.answer_order),
        post_route(base + "player/enlarge-order", EnlargeOrderRequest, reorder.answer_enlarge),
    ]


def _plotly(http: Request) -> Response:
    headers = {"Cache-Control": "public, max-age=31536000, immutable", "Vary": "Accept-Encoding"}
    if "gzip" in http.headers.get("Accept-Encoding", ""):
        content, headers = packed_plotly(), {**headers, "Content-Encoding": "gzip"}
    else:
        content = gzip.decompress(packed_plotly())
    return Response(content, media_type="text/javascript", headers=headers)


def post_route(path: str, kind: type[AnyRequest], answer: Callable[[AnyRequest], object]) -> Route:
    """A route that takes one kind of request, and refuses anything else in words."""

    async def respond(http: Request) -> Response:
        try:
            request = decode(await _body(http), kind)
            reply = await run_in_threadpool(answer, request)
            return (
                reply if isinstance(reply, Response) else Response(encode(reply), media_type=_JSON)
            )
        except CarlierError as error:
            refusal = ErrorReply(
                Words(language_of(http.query_params.get("lang"))).text(error.message)
            )
            return Response(encode(refusal), _STATUS.get(error.message.key, 400), media_type=_JSON)
        except ClientDisconnect:
            return Response(status_code=400)

    return Route(path, respond, methods=["POST"])


async def _body(http: Request) -> bytes:
    """It stops reading just past the limit."""
    # A browser lets no other site's page send this type without the server's consent.
    if http.headers.get("Content-Type", "").partition(";")[0] != _JSON:
        raise CarlierError("error.request_type")
    body = bytearray()
    async for chunk in http.stream():
        body += chunk
        if len(body) > MAX_BYTES:
            break
    return bytes(body)

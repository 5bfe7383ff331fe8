"""The player's routes. They are plain HTTP, so a lost request is just sent again."""

import gzip
from collections.abc import Callable

from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect
from starlette.requests import Request as Call
from starlette.responses import Response
from starlette.routing import Route

from carlier.messages import Words, language_of
from carlier.model import CarlierError
from carlier.player import closer, orders, quiz, replies
from carlier.player.assets import packed_plotly, plotly_version
from carlier.player.protocol import (
    MAX_BYTES,
    Asked,
    AtlasRequest,
    DetailsRequest,
    OrderAtlasRequest,
    OrderRequest,
    PracticeAtlasRequest,
    PracticeRequest,
    Refusal,
    Request,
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
        _answering(base + "player/frames", Request, replies.answer),
        _answering(base + "player/atlas", AtlasRequest, closer.answer_atlas),
        _answering(base + "player/details", DetailsRequest, closer.answer_details),
        _answering(base + "player/practice", PracticeRequest, quiz.answer_practice),
        _answering(base + "player/practice-atlas", PracticeAtlasRequest, quiz.answer_atlas),
        _answering(base + "player/order", OrderRequest, orders.answer_order),
        _answering(base + "player/order-atlas", OrderAtlasRequest, orders.answer_atlas),
    ]


def _plotly(call: Call) -> Response:
    headers = {"Cache-Control": "public, max-age=31536000, immutable", "Vary": "Accept-Encoding"}
    if "gzip" in call.headers.get("Accept-Encoding", ""):
        content, headers = packed_plotly(), {**headers, "Content-Encoding": "gzip"}
    else:
        content = gzip.decompress(packed_plotly())
    return Response(content, media_type="text/javascript", headers=headers)


def _answering(path: str, kind: type[Asked], answer: Callable[[Asked], object]) -> Route:
    """A route that takes one kind of request, and refuses anything else in words."""

    async def respond(call: Call) -> Response:
        try:
            request = decode(await _body(call), kind)
            return Response(encode(await run_in_threadpool(answer, request)), media_type=_JSON)
        except CarlierError as error:
            refusal = Refusal(Words(language_of(call.query_params.get("lang"))).text(error.message))
            return Response(encode(refusal), _STATUS.get(error.message.key, 400), media_type=_JSON)
        except ClientDisconnect:
            return Response(status_code=400)

    return Route(path, respond, methods=["POST"])


async def _body(call: Call) -> bytes:
    """It stops reading just past the limit."""
    # A browser lets no other site's page send this type without the server's consent.
    if call.headers.get("Content-Type", "").partition(";")[0] != _JSON:
        raise CarlierError("error.request_type")
    body = bytearray()
    async for chunk in call.stream():
        body += chunk
        if len(body) > MAX_BYTES:
            break
    return bytes(body)

"""The player's routes. They are plain HTTP, so a lost request is just sent again."""

import gzip
from collections.abc import Callable
from typing import Any, get_type_hints

from msgspec.json import encode
from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route

from carlier.messages import Words, language_of
from carlier.model import CarlierError
from carlier.player import frame_replies, practice, reorder, run_changes, zoom_and_details
from carlier.player.assets import packed_plotly, plotly_path
from carlier.player.protocol import MAX_BYTES, decode

_JSON = "application/json"
_STATUS = {"error.request_size": 413, "error.request_type": 415}
_ANSWERS: dict[str, Callable[[Any], object]] = {
    "frames": frame_replies.answer,
    "enlarge": zoom_and_details.answer_enlarge,
    "details": zoom_and_details.answer_details,
    "pick": run_changes.answer_pick,
    "edit": run_changes.answer_edit,
    "effect": run_changes.answer_effect,
    "practice": practice.answer_practice,
    "enlarge-practice": practice.answer_enlarge,
    "order": reorder.answer_order,
    "enlarge-order": reorder.answer_enlarge,
}


def player_routes(base: str = "/") -> list[Route]:
    posts = (post_route(f"{base}player/{name}", answer) for name, answer in _ANSWERS.items())
    return [Route(base + plotly_path(), _plotly), *posts]


def _plotly(http: Request) -> Response:
    headers = {"Cache-Control": "public, max-age=31536000, immutable", "Vary": "Accept-Encoding"}
    if "gzip" in http.headers.get("Accept-Encoding", ""):
        content, headers = packed_plotly(), {**headers, "Content-Encoding": "gzip"}
    else:
        content = gzip.decompress(packed_plotly())
    return Response(content, media_type="text/javascript", headers=headers)


def post_route(path: str, answer: Callable[[Any], object]) -> Route:
    """A route that takes the kind of `request` that `answer` does, and refuses others in words."""
    kind = get_type_hints(answer)["request"]

    async def respond(http: Request) -> Response:
        try:
            reply = await run_in_threadpool(answer, decode(await _body(http), kind))
        except CarlierError as error:
            refusal = Words(language_of(http.query_params.get("lang"))).text(error.message)
            return JSONResponse({"refusal": refusal}, _STATUS.get(error.message.key, 400))
        except ClientDisconnect:
            return Response(status_code=400)
        return reply if isinstance(reply, Response) else Response(encode(reply), media_type=_JSON)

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

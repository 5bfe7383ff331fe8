"""A visitor without a browser: it speaks Streamlit's protocol, and asks what the player would."""

import asyncio
import base64
import json
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any
from urllib.parse import urlencode

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect


class Visitor:
    def __init__(self, socket: ClientConnection, page: str, query: dict[str, str]) -> None:
        self.socket, self.page, self.query = socket, page, urlencode(query)
        self.data: dict[str, Any] = {}  # what the player was last sent
        self.frames: dict[str, Any] = {}
        self.buttons: dict[str, str] = {}  # ids by label
        self.parcel: dict[str, str] = {}
        self.player = ""

    async def run(self, request: dict[str, Any] | None = None, click: str = "") -> None:
        """One run of the page. An exception in it is raised here."""
        sent = BackMsg()
        sent.rerun_script.page_name, sent.rerun_script.query_string = self.page, self.query
        if click:
            sent.rerun_script.widget_states.widgets.add(id=click, trigger_value=True)
        if request:
            state = sent.rerun_script.widget_states.widgets.add(id=self.player)
            state.json_value = json.dumps({"request": request})
        await self.socket.send(sent.SerializeToString())
        while (message := await self._receive()).WhichOneof("type") != "script_finished":
            element = message.delta.new_element
            if element.HasField("exception"):
                raise RuntimeError(element.exception.message)
            if element.HasField("button"):
                self.buttons[element.button.label] = element.button.id
            if element.bidi_component.component_name == "carlier_delivery":
                self.parcel = json.loads(element.bidi_component.json or "{}")
            if element.bidi_component.component_name == "carlier_player":
                self.player, self.data = (
                    element.bidi_component.id,
                    json.loads(element.bidi_component.json),
                )
                self.frames |= {f["id"]: f for f in map(json.loads, self.data["reply"]["frames"])}

    async def go(self, goal: str) -> Any:
        """Ask until the goal is reached or the budget is spent, and return the frame."""
        budget = None
        while True:
            ours = {key: self.data[key] for key in ("run", "edition")}
            asked = {"goal": goal, "have": list(self.frames), "budget": budget, "waiting": False}
            await self.run({**ours, **asked, "id": str(time.monotonic()), "ready": True})
            if "progress" not in (reply := self.data["reply"]):
                return self.frames[reply["id"]]
            budget = reply["progress"]["budget"]

    async def download(self, label: str) -> bytes:
        await self.run(click=self.buttons[label])
        return base64.b64decode(self.parcel["content"])

    async def _receive(self) -> ForwardMsg:
        message = ForwardMsg()
        message.ParseFromString(await asyncio.wait_for(self.socket.recv(decode=False), 60))
        return message


@asynccontextmanager
async def visiting(url: str, page: str, query: dict[str, str]) -> AsyncIterator[Visitor]:
    stream = url.replace("http", "ws", 1) + "_stcore/stream"
    async with connect(
        stream, max_size=None, proxy=None, open_timeout=60, compression=None
    ) as socket:
        visitor = Visitor(socket, page, query)
        await visitor.run()
        yield visitor

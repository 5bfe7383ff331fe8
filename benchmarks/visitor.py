"""A visitor without a browser: it speaks Streamlit's protocol, and asks what the player would."""

import asyncio
import http.client
import json
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, closing
from typing import Any
from urllib.parse import urlencode

from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect


class Visitor:
    def __init__(
        self, socket: ClientConnection, port: int, page: str, query: dict[str, str]
    ) -> None:
        self.socket, self.port, self.page, self.query = socket, port, page, urlencode(query)
        self.told: dict[str, Any] = {}  # the data of each of our components
        self.buttons: dict[str, str] = {}  # ids by label
        self.frames: dict[str, Any] = {}
        self.at, self.notice = "0.start", ""
        self.reply: Any = None  # the latest

    async def run(self, click: str = "") -> None:
        """One run of the page. An exception in it is raised here."""
        sent = BackMsg()
        sent.rerun_script.page_name, sent.rerun_script.query_string = self.page, self.query
        if click:
            sent.rerun_script.widget_states.widgets.add(id=click, trigger_value=True)
        await self.socket.send(sent.SerializeToString())
        while (message := await self._receive()).WhichOneof("type") != "script_finished":
            element = message.delta.new_element
            if element.HasField("exception"):
                raise RuntimeError(element.exception.message)
            if element.HasField("button"):
                self.buttons[element.button.label] = element.button.id
            if component := element.bidi_component.component_name:
                self.told[component] = json.loads(element.bidi_component.json or "null")

    async def go(self, goal: str) -> Any:
        """Ask until the goal is reached or the budget is spent, and return the frame."""
        source = self.told["carlier_walkthrough"]["place"]["source"]
        asked = {"source": source, "at": self.at, "goal": goal, "have": list(self.frames)}
        reply = await asyncio.to_thread(self._post, {**asked, "waiting": False})
        while "progress" in reply:
            reply = await asyncio.to_thread(
                self._post, {**asked, "spent": reply["progress"]["spent"]}
            )
        self.frames |= {frame["id"]: frame for frame in reply.get("frames", [])}
        self.at, self.notice, self.reply = reply["id"], reply.get("notice", ""), reply
        return self.frames[self.at]

    async def download(self, label: str) -> bytes:
        await self.run(click=self.buttons[label])
        token, _ = self.told["carlier_downloads"]["files"][-1]
        while True:
            answer = await asyncio.to_thread(self._post, {"token": token}, "download")
            if isinstance(answer, bytes):
                return answer
            assert "share" in answer, answer

    def _post(self, request: dict[str, Any], route: str = "frames") -> Any:
        headers = {"Content-Type": "application/json"}
        with closing(http.client.HTTPConnection("127.0.0.1", self.port, timeout=60)) as connection:
            connection.request("POST", f"/player/{route}", json.dumps(request), headers)
            response = connection.getresponse()
            is_json = response.headers["Content-Type"] == headers["Content-Type"]
            return json.load(response) if is_json else response.read()

    async def _receive(self) -> ForwardMsg:
        message = ForwardMsg()
        message.ParseFromString(await asyncio.wait_for(self.socket.recv(decode=False), 60))
        return message


@asynccontextmanager
async def visiting(port: int, page: str, query: dict[str, str]) -> AsyncIterator[Visitor]:
    stream = f"ws://127.0.0.1:{port}/_stcore/stream"
    async with connect(stream, max_size=None, proxy=None, open_timeout=60) as socket:
        visitor = Visitor(socket, port, page, query)
        await visitor.run()
        yield visitor

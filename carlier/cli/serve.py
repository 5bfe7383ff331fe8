"""Starting the app. Streamlit's other settings are in .streamlit/config.toml, beside app.py."""

import socket
from argparse import Namespace
from contextlib import suppress

from carlier.instances.samples import HOME
from carlier.messages import Words
from carlier.model import CarlierError, within

_PORTS = range(8501, 8601)


def serve(args: Namespace, words: Words) -> None:
    from click import Abort
    from streamlit.web.cli import main as streamlit

    port = _free_port(args.host, args.port)
    settings = {
        "server.address": args.host,
        "server.port": port,
        "server.headless": args.no_browser,
        "server.fileWatcherType": "none",
    }
    flags = [f"--{name}={value}" for name, value in settings.items()]
    command = ["run", str(HOME / "app.py"), *flags, "--", words.lang]
    with suppress(Abort):  # Ctrl-C, which is how the app is meant to be stopped
        streamlit(command, standalone_mode=False)


def _free_port(host: str, wanted: int | None) -> int:
    if wanted is not None:
        within("--port", wanted, 1, 65535)
    for port in _PORTS if wanted is None else [wanted]:
        try:
            family = socket.AF_INET6 if ":" in host else socket.AF_INET
            socket.create_server((host, port), family=family).close()
        except OSError as error:
            reason = error.strerror
        else:
            return port
    raise CarlierError("error.listen", host=host, port=port, reason=reason)

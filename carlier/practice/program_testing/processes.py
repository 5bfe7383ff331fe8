"""Running a command once: with no shell, within limits, and leaving no process behind."""

import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Literal

MOST_OUTPUT = 2**20  # bytes, of each stream
_WINDOWS_FAULT = 0xC0000000  # exit codes from here up are access violations and the like
StopReason = Literal["", "endless", "flood"]


@dataclass(frozen=True)
class ProcessResult:
    out: str
    err: str
    code: int
    seconds: float
    cut: StopReason  # why we ended it, if we did

    @property
    def crashed(self) -> bool:
        """An exit code alone is no crash: `void main` returns anything."""
        return not 0 <= self.code < _WINDOWS_FAULT or (self.code != 0 and bool(self.err.strip()))

    @property
    def ended_well(self) -> bool:
        """To run out of input at a last "Press Enter" is as good."""
        at_a_prompt = self.err.rstrip().endswith("EOFError: EOF when reading a line")
        return not self.cut and (at_a_prompt or not self.crashed)


def run(
    command: Sequence[str],
    *,
    folder: Path,
    stdin: IO[bytes],
    environment: Mapping[str, str],
    seconds: float,
    meanwhile: Callable[[], object],
) -> ProcessResult:
    """`meanwhile` is work of ours, which is done while the command runs."""
    start = time.monotonic()
    cuts: list[StopReason] = []
    out, err = bytearray(), bytearray()
    process = subprocess.Popen(
        command,
        cwd=folder,
        env=environment,
        stdin=stdin,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        bufsize=0,
        start_new_session=True,
    )
    with _family(process) as kill:

        def cut(why: StopReason) -> None:
            cuts.append(why)
            kill()

        clock = threading.Timer(seconds, cut, ["endless"])
        readers = [
            threading.Thread(target=_read, args=(stream, kept, cut), daemon=True)
            for stream, kept in ((process.stdout, out), (process.stderr, err))
        ]
        try:
            for thread in (clock, *readers):
                thread.start()
            meanwhile()
            process.wait()
        finally:
            clock.cancel()
    for reader in readers:
        reader.join(1)  # a process that has left the family may hold the pipe open
    return ProcessResult(
        out=out.decode(errors="replace"),
        err=err.decode(errors="replace"),
        code=process.returncode,
        seconds=time.monotonic() - start,
        cut=cuts[0] if cuts else "",
    )


def _read(stream: IO[bytes], kept: bytearray, cut: Callable[[StopReason], None]) -> None:
    with stream:
        while piece := stream.read(2**16):
            kept += piece
            if len(kept) > MOST_OUTPUT:
                cut("flood")
                return


if sys.platform == "win32":
    import ctypes
    from ctypes.wintypes import HANDLE

    @contextmanager
    def _family(process: subprocess.Popen[bytes]) -> Iterator[Callable[[], None]]:
        """A function that ends the process and all that it started; it is called at the end too.

        Here they share a job object, which every new process inherits.
        """
        kernel, quota_and_terminate = ctypes.WinDLL("kernel32"), 0x0101
        kernel.CreateJobObjectW.restype = kernel.OpenProcess.restype = HANDLE
        job = HANDLE(kernel.CreateJobObjectW(None, None))
        handle = HANDLE(kernel.OpenProcess(quota_and_terminate, False, process.pid))
        kernel.AssignProcessToJobObject(job, handle)

        def kill() -> None:
            kernel.TerminateJobObject(job, 1)
            process.kill()

        try:
            yield kill
        finally:
            kill()
            process.wait()
            kernel.CloseHandle(handle)
            kernel.CloseHandle(job)

else:

    @contextmanager
    def _family(process: subprocess.Popen[bytes]) -> Iterator[Callable[[], None]]:
        """The same, by the process group."""

        def kill() -> None:
            with suppress(ProcessLookupError, PermissionError):  # they have all ended
                os.killpg(process.pid, signal.SIGKILL)

        try:
            yield kill
        finally:
            kill()
            process.wait()


def excerpt(text: str, count: int = 8, *, from_the_start: bool = False) -> str:
    """The last few lines of some output, indented, and safe for a terminal."""
    lines = [line[:200] for line in text.splitlines() if line.strip()]
    lines = lines[:count] if from_the_start else lines[-count:]
    safe = ("".join(char if char.isprintable() else " " for char in line) for line in lines)
    return "\n".join(f"    {line}" for line in safe)

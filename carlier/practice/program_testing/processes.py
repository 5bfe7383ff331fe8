"""Running a command once: with no shell, within limits, and leaving no process behind."""

import ctypes
import os
import signal
import sys
import threading
import time
import weakref
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from subprocess import PIPE, Popen
from typing import IO, Any, Literal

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
    command: Sequence[str], seconds: float, meanwhile: Callable[[], object], **place: Any
) -> ProcessResult:
    """`meanwhile` is work of ours, done while it runs. `place` is Popen's cwd, env and stdin."""
    start = time.monotonic()
    cuts: list[StopReason] = []
    out, err = bytearray(), bytearray()
    process = Popen(command, stdout=PIPE, stderr=PIPE, bufsize=0, start_new_session=True, **place)
    kill = _killer_of(process)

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
        kill()
        process.wait()
    for reader in readers:
        reader.join(1)  # a process that has left the family may hold the pipe open
    texts = out.decode(errors="replace"), err.decode(errors="replace")
    why = cuts[0] if cuts else ""
    return ProcessResult(*texts, process.returncode, time.monotonic() - start, why)


def _read(stream: IO[bytes], kept: bytearray, cut: Callable[[StopReason], None]) -> None:
    with stream:
        while piece := stream.read(2**16):
            kept += piece
            if len(kept) > MOST_OUTPUT:
                cut("flood")
                return


def _killer_of(process: Popen[bytes]) -> Callable[[], object]:
    """A function that ends the process and all that it started."""
    if sys.platform == "win32":  # they share a job object, which every new process inherits
        kernel, quota_and_terminate = ctypes.WinDLL("kernel32"), 0x0101
        kernel.CreateJobObjectW.restype = kernel.OpenProcess.restype = ctypes.c_void_p
        job = ctypes.c_void_p(kernel.CreateJobObjectW(None, None))
        handle = ctypes.c_void_p(kernel.OpenProcess(quota_and_terminate, False, process.pid))
        kernel.AssignProcessToJobObject(job, handle)
        kernel.CloseHandle(handle)
        weakref.finalize(process, kernel.CloseHandle, job)
        return lambda: (kernel.TerminateJobObject(job, 1), process.kill())

    def kill_group() -> None:
        with suppress(ProcessLookupError, PermissionError):  # they have all ended
            os.killpg(process.pid, signal.SIGKILL)

    return kill_group


def excerpt(text: str, count: int = 8, *, from_the_start: bool = False) -> str:
    """The last few lines of some output, indented, and safe for a terminal."""
    lines = [line[:200] for line in text.splitlines() if line.strip()]
    lines = lines[:count] if from_the_start else lines[-count:]
    safe = ("".join(char if char.isprintable() else " " for char in line) for line in lines)
    return "\n".join(f"    {line}" for line in safe)

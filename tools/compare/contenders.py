"""Starting each RTI's server on loopback, and running hlabench against it."""

import json
import os
import socket
import subprocess
import time
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Iterator, Mapping, Sequence

FOM = Path(__file__).resolve().parent.parent / "hlabench" / "hlabench.xml"
LOOPBACK = "127.0.0.1"
PATIENCE_SECONDS = 10

Figures = Mapping[str, float]


class Failure(Exception):
    """A program did not do its part."""


@dataclass
class Contender:
    """In the last three, {port} stands for a free port."""

    name: str
    hlabench: Path
    server: Sequence[str]
    designator: str
    environment: Mapping[str, str] = field(default_factory=dict)


def plenum(build: Path) -> Contender:
    uri = f"sip:{LOOPBACK}:{{port}}"
    server = [str(build / "tools/plenumd/plenumd"), "--listen", uri]
    return Contender("Plenum", build / "tools/hlabench/hlabench", server, uri)


def openrti(rtinode: Path, hlabench: Path) -> Contender:
    address = f"{LOOPBACK}:{{port}}"
    return Contender("OpenRTI", hlabench, [str(rtinode), "-i", address], f"rti://{address}")


def certi(rtig: Path, rtia: Path, hlabench: Path) -> Contender:
    environment = {
        "CERTI_HOST": LOOPBACK,
        "CERTI_TCP_PORT": "{port}",
        "CERTI_UDP_PORT": "{port}",
        "CERTI_RTIA": str(rtia),
    }
    return Contender("CERTI", hlabench, [str(rtig), "--listen", LOOPBACK], "", environment)


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind((LOOPBACK, 0))
        return int(probe.getsockname()[1])


def is_listened_on(port: int) -> bool:
    """Asks the kernel, since not every server survives a caller that says nothing."""
    rows = (line.split() for line in Path("/proc/net/tcp").read_text().splitlines())
    return any(row[1].endswith(f":{port:04X}") and row[3] == "0A" for row in rows)


@contextmanager
def serving(command: Sequence[str], environment: Mapping[str, str], port: int) -> Iterator[None]:
    quiet = subprocess.DEVNULL
    with (
        TemporaryDirectory() as scrap,  # CERTI writes a log where it runs
        subprocess.Popen(command, cwd=scrap, env=environment, stdout=quiet, stderr=quiet) as server,
    ):
        try:
            deadline = time.monotonic() + PATIENCE_SECONDS
            while not is_listened_on(port):
                if server.poll() is not None or time.monotonic() > deadline:
                    raise Failure(f"{' '.join(command)} did not start to listen")
                time.sleep(0.01)
            yield
        finally:
            server.kill()


def figures_from(command: Sequence[str], environment: Mapping[str, str] | None = None) -> Figures:
    result = subprocess.run(command, env=environment, capture_output=True, text=True)
    if result.returncode:
        raise Failure(f"{' '.join(command)} failed:\n{result.stderr.strip()}")
    figures: Figures = json.loads(result.stdout.splitlines()[-1])
    return figures


def run_hlabench(contender: Contender, arguments: Sequence[str]) -> Figures:
    """Each run has a server of its own, so that none inherits another's state."""
    port = free_port()

    def fill(text: str) -> str:
        return text.replace("{port}", str(port))

    environment = {**os.environ, **{key: fill(text) for key, text in contender.environment.items()}}
    options = ["--connect", fill(contender.designator), "--fom", str(FOM)]
    with serving([fill(word) for word in contender.server], environment, port):
        return figures_from([str(contender.hlabench), *arguments, *options], environment)


def run_floor(build: Path, count: int) -> Figures:
    program = str(build / "tools/plenum/plenum")
    return figures_from([program, "bench", "floor", "--json", "--count", str(count)])

"""What the cases share. All of it is for use inside a lab."""

import contextlib
import json
import os
import pathlib
import queue
import signal
import subprocess
import threading
import time

SOURCE = pathlib.Path(__file__).resolve().parents[2]
STATE = pathlib.Path("/run/lab")
SITES = ("east", "west")
PATIENCE_SECONDS = 60


def lab(*words):
    done = subprocess.run(["lab", *map(str, words)], capture_output=True, text=True,
                          stdin=subprocess.DEVNULL, timeout=2 * PATIENCE_SECONDS)
    assert done.returncode == 0, f"lab {words} gave {done.returncode}:\n{done.stdout}{done.stderr}"
    return done.stdout


def await_that(what, condition, every=0.05):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not condition():
        assert time.monotonic() < deadline, f"it never happened that {what}"
        time.sleep(every)


class Counters:
    """What a site's firewall has counted since this was made."""

    def __init__(self, site):
        self.site = site
        self.start = self.read()

    def read(self):
        rows = map(str.split, lab("counters", self.site).splitlines())
        return {row[0]: (int(row[1]), int(row[3])) for row in rows}

    def since(self, column):
        return {name: counts[column] - self.start.get(name, (0, 0))[column]
                for name, counts in self.read().items()}

    def packets(self):
        return self.since(0)

    def bytes(self):
        return self.since(1)


def best_effort_copy(model, *members):
    """A copy of a FOM in which these attributes and interactions are best-effort."""
    text = (SOURCE / model).read_text()
    for member in members:
        before, name, after = text.partition(f"<name>{member}</name>")
        assert name and "HLAreliable" in after
        text = before + name + after.replace("HLAreliable", "HLAbestEffort", 1)
    path = STATE / ("-".join(members) + ".xml")
    path.write_text(text)
    return path


class Federate:
    """A `plenum shell` at a site."""

    def __init__(self, site):
        self.site = site
        self.callbacks = []
        self.replies = queue.SimpleQueue()
        self.lock = threading.Lock()
        self.process = subprocess.Popen(["lab", "at", site, "plenum", "shell", "--json"], text=True,
                                        stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        threading.Thread(target=self.listen, daemon=True).start()

    def listen(self):
        for line in map(json.loads, self.process.stdout):
            (self.callbacks.append if "callback" in line else self.replies.put)(line)
        self.replies.put({"ok": False, "message": "the shell has ended"})

    def do(self, line):
        with self.lock:
            print(line, file=self.process.stdin, flush=True)
            reply = self.replies.get(timeout=PATIENCE_SECONDS)
        assert reply["ok"], f"{self.site}: {line[:80]}: {reply}"
        return reply.get("result")

    def path(self):
        return self.do("query_path")

    def got(self, kind):
        return [callback for callback in self.callbacks if callback["callback"] == kind]

    def await_callback(self, kind):
        await_that(f"{self.site} got {kind}", lambda: self.got(kind))
        return self.got(kind)[0]

    def heard(self, attribute):
        return [reflection["values"][attribute] for reflection in self.got("reflect")
                if attribute in reflection["values"]]

    def await_udp(self, state):
        await_that(f"UDP at {self.site} was {state}", lambda: self.path()["udp"] == state)

    def leave(self):
        self.process.stdin.close()
        return self.process.wait(PATIENCE_SECONDS)


def join_airspace(site, federation, name):
    """Each federate has an aircraft of its own name, and hears the others'."""
    federate = Federate(site)
    federate.name = name
    for line in (f"join {federation} {name}", "publish Aircraft", "subscribe Aircraft",
                 f"reserve {name}", "wait name_reserved", f"register Aircraft {name}"):
        federate.do(line)
    return federate


@contextlib.contextmanager
def airspace(east_leaves_with=0):
    """A federate at each site. Altitude is reliable; Position and Callsign are best-effort."""
    federation = "F" + os.urandom(4).hex()
    model = best_effort_copy("fom/Airspace.xml", "Position", "Callsign")
    lab("at", "east", "plenum", "create", federation, model)
    east, west = (join_airspace(site, federation, site) for site in SITES)
    east.federation = federation
    try:
        east.await_callback("discover")
        west.await_callback("discover")
        yield east, west
        assert (east.leave(), west.leave()) == (east_leaves_with, 0)
        lab("at", "west", "plenum", "destroy", federation)
    finally:
        east.process.kill()
        west.process.kill()


def pass_value(speaker, listener, size):
    """Sends a best-effort value and waits for it. Says whether it left, and came, by UDP."""
    def by_udp():
        return speaker.path()["messages_sent"], listener.path()["messages_received"]

    before, heard = by_udp(), len(listener.got("reflect"))
    speaker.do(f"update {speaker.name} Callsign=hex:{'ff' * size}")
    await_that(f"{size} bytes came", lambda: len(listener.got("reflect")) > heard, every=0.001)
    return [now > then for now, then in zip(by_udp(), before)]


def plenumd_log():
    return (STATE / "plenumd.log").read_text()


def stop_plenumd():
    """In order, so that a sanitizer can look for leaks."""
    process = int((STATE / "plenumd.id").read_text())
    os.kill(process, signal.SIGTERM)
    await_that("plenumd ended", lambda: not os.path.exists(f"/proc/{process}"))
    assert "Sanitizer" not in plenumd_log()


class Traffic:
    """A speaker's numbered updates, of both kinds, for as long as the `with` block lasts. At its
    end the listener must have had each reliable one once and in order, and no stale position."""

    def __init__(self, speaker, listener):
        self.speaker, self.listener = speaker, listener
        self.sent = 0
        self.stopping = threading.Event()
        self.thread = threading.Thread(target=self.speak, daemon=True)
        self.failure = None

    def speak(self):
        try:
            while not self.stopping.wait(0.02):
                position = json.dumps({"Latitude": self.sent, "Longitude": 0})
                self.speaker.do(f"update {self.speaker.name} Position={position}")
                self.speaker.do(f"update {self.speaker.name} Altitude={self.sent}")
                self.sent += 1
        except Exception as error:
            self.failure = error

    def positions(self):
        return [position["Latitude"] for position in self.listener.heard("Position")]

    def await_more(self, count=10):
        """Until the listener has had both kinds from later than now."""
        goal = self.sent + count

        def has_arrived():
            assert not self.failure, self.failure
            assert not self.listener.got("connection_lost"), self.listener.got("connection_lost")
            altitudes, positions = self.listener.heard("Altitude"), self.positions()
            return len(altitudes) >= goal and positions and positions[-1] >= goal
        await_that(f"{self.listener.site} heard update {goal}", has_arrived)

    def __enter__(self):
        self.listener.callbacks.clear()
        self.thread.start()
        return self

    def __exit__(self, failed, *_):
        self.stopping.set()
        if failed:
            return
        self.thread.join()
        assert not self.failure, self.failure
        await_that("the last update came", lambda: self.sent - 1 in self.listener.heard("Altitude"))
        assert self.listener.heard("Altitude") == list(range(self.sent))
        assert self.positions() == sorted(set(self.positions()))

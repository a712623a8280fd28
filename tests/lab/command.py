"""tools/lab.sh, from outside."""

import os
import pathlib
import signal
import subprocess

from support import SOURCE, await_that

LAB = [SOURCE / "tools/lab.sh", "--build", os.environ.get("PLENUM_BUILD_DIR", SOURCE / "build")]


def run(*words):
    return subprocess.run(words, capture_output=True, text=True, stdin=subprocess.DEVNULL)


def read_process(process, file):
    try:
        return pathlib.Path(f"/proc/{process}/{file}").read_text()
    except OSError:
        return ""


def descendants(process):
    for child in read_process(process, f"task/{process}/children").split():
        yield child
        yield from descendants(child)


def is_alive(process):
    return read_process(process, "stat").rpartition(") ")[2][:1] not in ("", "Z")


def machines_network():
    return [run("ip", subject).stdout for subject in ("link", "route", "rule", "netns")]


def a_lab_leaves_nothing_however_it_ends():
    before = machines_network()
    for ending, status in (signal.SIGINT, 130), (signal.SIGKILL, -signal.SIGKILL), (None, 3):
        command = ["env", "--default-signal", *LAB, "sh", "-c", "echo up; read line; exit 3"]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as lab:
            assert lab.stdout.readline() == b"up\n"
            processes = list(descendants(lab.pid))
            assert "kamailio\n" in [read_process(process, "comm") for process in processes]
            assert run(*LAB, "--enter", processes[0], "lab", "mode").stdout == "udp\n"
            assert machines_network() == before and not os.path.exists("/run/lab")
            if ending:
                lab.send_signal(ending)
            else:
                lab.stdin.close()
            assert lab.wait() == status
            await_that("its processes ended", lambda: not any(map(is_alive, processes)))


def a_lab_says_what_is_wrong():
    for words, status, message in (
        (["unshare", "--user", *LAB], 1, "the lab needs root"),
        ([*LAB, "--mode", "open"], 2, 'there is no mode "open"'),
        ([*LAB, "--grace"], 2, 'cannot read "--grace"'),
        ([*LAB, "--enter", str(os.getpid())], 1, "no lab has the id"),
    ):
        done = run(*words)
        assert done.returncode == status and message in done.stderr, done


CASES = [a_lab_leaves_nothing_however_it_ends, a_lab_says_what_is_wrong]

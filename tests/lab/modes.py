"""In each mode, federations run, and both Plenum and the firewall say which path they took."""

import concurrent.futures
import json
import re

from support import (SITES, SOURCE, Counters, Traffic, airspace, await_that, best_effort_copy, lab,
                     pass_value, plenumd_log)

# Plenum's word for the path, the firewall's counter for it, and its counter for the stream.
PATHS = {
    "udp": ("direct", "udp", "channel"),
    "nat": ("direct", "udp", "channel"),
    "turn": ("relayed", "turn", "channel"),
    "tcp": ("blocked", None, "channel"),
    "443": ("blocked", None, "https"),
}
SIZE = 600  # of a best-effort value: more than any packet of ICE or RTCP


def expected_path():
    return PATHS[lab("mode").strip()]


def check_ways_out(counters):
    """Nothing but what the mode allows was used, and what it has for SIP and the stream was."""
    mode, packets = lab("mode").strip(), counters.packets()
    _, datagrams, stream = PATHS[mode]
    needed = {"https"} if mode == "443" else {"sip", stream}
    allowed = needed | ({datagrams, "turn"} if datagrams else set())
    used = {name[:-4] for name in packets if name.endswith("_out") and packets[name]} - {"refused"}
    assert needed <= used <= allowed, packets
    assert bool(packets["http_proxy"]) == (mode == "443" and counters.site == "west"), packets


def play_demo(site, model):
    udp, datagrams, _ = expected_path()
    counters = Counters(site)
    output = lab("at", site, "plenum", "demo", "--server", "", "--fom", model, "--json")
    lines = list(map(json.loads, output.splitlines()))
    assert lines[-1] == {"ok": True, "callbacks_checked": 20}, lines[-1]
    transports = [line["transport"] for line in lines if line.get("callback") == "reflect"]
    assert transports == ["HLAbestEffort"] * 2, transports
    paths = {line["actor"]: line["path"] for line in lines if "path" in line}
    assert paths["C"]["udp"] == udp, paths
    assert paths["B"]["messages_received"] == (2 if datagrams else 0), paths
    check_ways_out(counters)


def the_demo_plays_from_each_site():
    model = best_effort_copy("fom/Airspace.xml", "Altitude", "Callsign")
    with concurrent.futures.ThreadPoolExecutor() as pool:
        list(pool.map(play_demo, SITES, [model, model]))


def hlabench(workload, count, model=SOURCE / "tools/hlabench/hlabench.xml"):
    result = json.loads(lab("across", "hlabench", workload, "--connect", "", "--fom", model,
                            "--count", count, "--size", SIZE))
    assert (result["workload"], result["count"]) == (workload, count)


def hlabench_runs_between_the_sites():
    stream = expected_path()[2]
    east, west = map(Counters, SITES)
    hlabench("throughput", 1000)
    assert west.bytes()[stream + "_out"] > 1000 * SIZE < east.bytes()[stream + "_in"]
    for workload, count in ("latency", 20), ("ownership", 20), ("register", 200), ("time", 20):
        hlabench(workload, count)
    hlabench("join", 2)
    check_ways_out(east)
    check_ways_out(west)


def logged_paths():
    """The messages by UDP, in and out, that plenumd has logged for each federate that has left."""
    return re.findall(r"with (\d+) messages in and (\d+) out", plenumd_log())


def ping_until_udp_carries(enough, model):
    """hlabench does not wait for UDP to open, so the run is made longer until enough come after."""
    for count in 1000, 4000, 16000, 64000:
        sites, earlier = list(map(Counters, SITES)), len(logged_paths())
        hlabench("latency", count, model)
        await_that("plenumd logged both paths", lambda: len(logged_paths()) == earlier + 2)
        fewest = min(int(number) for path in logged_paths()[earlier:] for number in path)
        if fewest >= enough:
            return sites, fewest
    raise AssertionError(f"only {fewest} of {count} pings went by UDP")


def hlabench_pings_by_best_effort():
    _, datagrams, stream = expected_path()
    model = best_effort_copy("tools/hlabench/hlabench.xml", "Ping", "Pong")
    if datagrams:
        sites, count = ping_until_udp_carries(100, model)
    else:
        sites, count = list(map(Counters, SITES)), 100
        hlabench("latency", count, model)
        assert set(logged_paths()) <= {("0", "0")}
    for site in sites:
        carried = site.bytes()
        for way in "_in", "_out":
            assert carried[(datagrams or stream) + way] > count * SIZE, carried
        check_ways_out(site)


def plenum_and_the_firewall_count_the_same_path():
    udp, datagrams, stream = expected_path()
    count = 50
    with airspace() as (east, west):
        east.await_udp(udp)
        west.await_udp(udp)
        if datagrams:
            await_that("the MTU was found", lambda: all(pass_value(east, west, SIZE)))
        sender, receiver = map(Counters, SITES)
        for _ in range(count):
            assert pass_value(east, west, SIZE) == [bool(datagrams)] * 2
        for carried, way in (sender.bytes(), "_out"), (receiver.bytes(), "_in"):
            full = {name for name in carried if carried[name] > count * SIZE}
            assert full - {"http_proxy"} == {(datagrams or stream) + way}, carried
        with Traffic(west, east) as traffic:
            traffic.await_more()


CASES = [the_demo_plays_from_each_site, hlabench_runs_between_the_sites,
         hlabench_pings_by_best_effort, plenum_and_the_firewall_count_the_same_path]

#!/usr/bin/env python3
"""Usage: run.py [LAB]...

Runs the cases of each lab, or of those that are named, and prints TAP. The labs run side by side,
since they mostly wait."""

import concurrent.futures
import os
import sys
import traceback

import command
import faults
import modes
import network
import support

# The options of tools/lab.sh, or None for cases that run outside a lab, and then the cases.
LABS = {
    **{mode: (["--mode", mode], modes.CASES) for mode in ("udp", "turn", "tcp", "nat")},
    "443": (["--mode", "443"], [*modes.CASES, faults.a_restart_of_the_http_proxy_is_survived]),
    "mappings": ([], [
        faults.a_federate_survives_the_loss_of_its_nat_mappings,
        faults.a_federate_that_only_listens_survives_the_loss_of_its_nat_mappings,
        faults.a_partition_shorter_than_the_grace_period_is_survived]),
    "addresses": ([], [
        faults.a_federate_survives_a_reset, faults.a_federate_survives_a_new_public_address,
        faults.a_federate_survives_a_new_address_of_its_own]),
    "servers": ([], [
        faults.a_restart_of_the_sip_proxy_disturbs_nothing,
        faults.packets_stay_under_a_small_mtu_that_nothing_reports,
        faults.best_effort_data_takes_the_stream_when_udp_is_closed]),
    "partition": (["--grace", "2"],
                  [faults.a_partition_longer_than_the_grace_period_resigns_the_federate]),
    "network": ([], network.CASES),
    "command": (None, command.CASES),
}


def run_cases(name):
    """Stops at the first failure, since that may leave the lab in any state."""
    options, cases = LABS[name]
    try:
        for case in cases:
            case()
            if case is cases[-1] and options is not None:
                support.stop_plenumd()
            print(case.__name__, flush=True)
    except Exception:
        traceback.print_exc()
        if options is not None:
            print(*support.plenumd_log().splitlines()[-40:], sep="\n", file=sys.stderr)
        sys.exit(1)


def run_lab(name):
    options = LABS[name][0]
    lab = [] if options is None else [*command.LAB, *options]
    return command.run(*lab, sys.executable, __file__, "--cases", name)


def main(names):
    os.environ["PATH"] += ":/usr/sbin:/sbin"
    cases = [(name, case.__name__) for name in names for case in LABS[name][1]]
    print(f"1..{len(cases)}")
    check = command.run(*command.LAB, "--check")
    if check.returncode:
        for number, (name, case) in enumerate(cases, 1):
            print(f"ok {number} - {name}: {case} # SKIP", *check.stderr.split())
        return 0

    with concurrent.futures.ThreadPoolExecutor(len(names)) as pool:
        runs = dict(zip(names, pool.map(run_lab, names)))
    for number, (name, case) in enumerate(cases, 1):
        print("ok" if case in runs[name].stdout.split() else "not ok", f"{number} - {name}: {case}")
    failed = [name for name in names if runs[name].returncode]
    for name in failed:
        for line in runs[name].stderr.splitlines():
            print(f"# {name}: {line}")
    return 1 if failed else 0


if __name__ == "__main__":
    if sys.argv[1:2] == ["--cases"]:
        run_cases(sys.argv[2])
    elif set(sys.argv[1:]) - set(LABS):
        sys.exit(f"The labs are: {' '.join(LABS)}")
    else:
        sys.exit(main(sys.argv[1:] or list(LABS)))

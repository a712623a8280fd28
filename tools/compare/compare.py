#!/usr/bin/env python3
"""Runs hlabench on Plenum and on other RTIs by turns, and prints the medians as a table.

The peers' programs are already built, each with an hlabench that is linked against it."""

import argparse
import json
import sys
from functools import cache
from pathlib import Path
from statistics import median
from typing import Sequence

import chart
import contenders
from contenders import Contender, Failure, Figures
from measures import MEASURES, Measure, Result

FLOOR_COUNT = 20_000
ATTEMPTS = 3

Runs = tuple[list[Figures], list[Figures]]  # ours and theirs


def positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number above 0")
    return int(text)


def existing(text: str) -> Path:
    if not Path(text).exists():
        raise argparse.ArgumentTypeError(f"there is no {text}")
    return Path(text).resolve()


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("build", type=existing, help="Plenum's build folder")
    add("--openrti", type=existing, nargs=2, metavar=("RTINODE", "HLABENCH"))
    add("--certi", type=existing, nargs=3, metavar=("RTIG", "RTIA", "HLABENCH"))
    add("--runs", type=positive, default=5, help="of each workload on each RTI (5)")
    add("--count", type=positive, help="operations in a run, in place of each workload's own")
    add("--only", action="append", choices=sorted({m.workload.split()[0] for m in MEASURES}))
    add("--chart", type=Path, metavar="FILE", help="also draw the ratios, as SVG")
    add("--json", action="store_true", help="print one JSON value a line")
    return parser.parse_args()


def run_peer(peer: Contender, arguments: Sequence[str]) -> Figures | None:
    for _ in range(ATTEMPTS):
        try:
            return contenders.run_hlabench(peer, arguments)
        except Failure as failure:
            print(f"compare: {failure}", file=sys.stderr)
    return None


def compare(options: argparse.Namespace, measures: Sequence[Measure]) -> list[Result]:
    plenum = contenders.plenum(options.build)
    peers = {
        "OpenRTI": options.openrti and contenders.openrti(*options.openrti),
        "CERTI": options.certi and contenders.certi(*options.certi),
    }

    @cache
    def run_by_turns(workload: str, peer: str, count: int, peer_count: int) -> Runs:
        """A run that a peer fails is reported and left out. One that Plenum fails is the end."""
        arguments = [*workload.split(), "--count"]
        print("hlabench", workload, file=sys.stderr)
        ours, theirs = [], []
        for _ in range(options.runs):
            ours.append(contenders.run_hlabench(plenum, [*arguments, str(count)]))
            if peers[peer] and (figures := run_peer(peers[peer], [*arguments, str(peer_count)])):
                theirs.append(figures)
        return ours, theirs

    results = []
    for measure in measures:
        count = options.count or measure.count
        peer_count = min(count, measure.peer_count or count)
        runs = run_by_turns(measure.workload, measure.peer, count, peer_count)
        ours, theirs = ([run[measure.key] for run in side] for side in runs)
        results.append(Result(measure, median(ours), median(theirs) if theirs else None))
    return results


def measure_floor(options: argparse.Namespace) -> Figures:
    count = options.count or FLOOR_COUNT
    runs = [contenders.run_floor(options.build, count) for _ in range(options.runs)]
    keys = ("median_microseconds", "p99_microseconds", "megabytes_per_second")
    return {key: median(run[key] for run in runs) for key in keys}


def print_json(results: Sequence[Result], floor: Figures) -> None:
    for result in results:
        measure = result.measure
        line = {"measure": measure.title, "unit": measure.key, "plenum": result.ours}
        print(json.dumps({**line, measure.peer.lower(): result.theirs, "speedup": result.speedup}))
    print(json.dumps({"measure": "floor", **floor}))


def print_table(results: Sequence[Result], floor: Figures) -> None:
    print("| Measure | Plenum | Peer | Times as fast |\n|---|--:|--:|--:|")
    for result in results:
        peer = f"{result.measure.peer} {result.spell(result.theirs)}" if result.theirs else ""
        speedup = f"{result.speedup:.3g}" if result.speedup else ""
        print(f"| {result.measure.title} | {result.spell(result.ours)} | {peer} | {speedup} |")
    print(
        f"\nBare TCP through a relay: a round trip of {floor['median_microseconds']:.1f} µs,"
        f" {floor['p99_microseconds']:.1f} µs at the 99th percentile,"
        f" and {floor['megabytes_per_second']:,.0f} MB/s."
    )


def main() -> int:
    options = parse_options()
    measures = [m for m in MEASURES if not options.only or m.workload.split()[0] in options.only]
    try:
        results = compare(options, measures)
        (print_json if options.json else print_table)(results, measure_floor(options))
        if options.chart:
            options.chart.write_text(chart.draw(results), encoding="utf-8")
    except (Failure, OSError) as error:
        print(f"compare: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())

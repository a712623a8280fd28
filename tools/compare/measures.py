"""What is compared, and the result of each comparison."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Measure:
    title: str
    workload: str  # hlabench's arguments
    count: int
    key: str  # in its output
    peer: str = "OpenRTI"
    peer_count: int | None = None  # where the peer cannot do `count`

    @property
    def is_duration(self) -> bool:
        return self.key.endswith("_us")


MEASURES = [
    Measure("Updates of 64 bytes", "throughput", 500_000, "reflections_per_s"),
    Measure("Updates of 1,024 bytes", "throughput --size 1024", 300_000, "reflections_per_s"),
    Measure("64 bytes to 8 subscribers", "throughput --federates 9", 100_000, "reflections_per_s"),
    Measure("Round trip, median", "latency", 20_000, "p50_us"),
    Measure("Round trip, 99th percentile", "latency", 20_000, "p99_us"),
    Measure("Registrations", "register", 50_000, "objects_per_s"),
    Measure("Time grants, 2 federates", "time", 20_000, "grants_per_s"),
    Measure("Time grants, 8 federates", "time --federates 8", 3_000, "grants_per_s"),
    Measure("Ownership transfers", "ownership", 10_000, "transfers_per_s", peer="CERTI"),
    # OpenRTI mostly stalls within 200 cycles.
    Measure("Joins and departures", "join", 200, "cycles_per_s", peer_count=20),
]


@dataclass(frozen=True)
class Result:
    """Both figures are medians. `theirs` is None if the peer was not given, or always failed."""

    measure: Measure
    ours: float
    theirs: float | None

    @property
    def speedup(self) -> float | None:
        if self.theirs is None:
            return None
        return self.theirs / self.ours if self.measure.is_duration else self.ours / self.theirs

    def spell(self, figure: float) -> str:
        if self.measure.is_duration:
            return f"{figure:.1f} µs"
        return f"{float(f'{figure:.3g}'):,.0f}/s"

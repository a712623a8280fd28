"""An SVG bar chart of how many times faster Plenum is, on a logarithmic scale."""

import math
from typing import Sequence
from xml.sax.saxutils import escape

from measures import Result

WIDTH, LEFT, RIGHT, TOP, ROW, BOTTOM = 760, 270, 700, 44, 28, 30


def text(x: float, y: float, anchor: str, words: str) -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}">{escape(words)}</text>'


def draw(results: Sequence[Result]) -> str:
    bars = [(result.measure, result.speedup) for result in results if result.speedup]
    powers = [0.0, *(math.log10(speedup) for _, speedup in bars)]
    least, most = min(powers), max(1, math.ceil(max(powers)))
    foot = TOP + ROW * len(bars)

    def place(speedup: float) -> float:
        return LEFT + (RIGHT - LEFT) * (math.log10(speedup) - least) / (most - least)

    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{foot + BOTTOM}"'
        ' font-family="sans-serif" font-size="13" fill="#222">',
        '<rect width="100%" height="100%" fill="#fff"/>',
        text(WIDTH / 2, 24, "middle", "Plenum with TLS, as a multiple of a peer's speed without"),
    ]
    for multiple in (10**power for power in range(most + 1)):
        parts.append(f'<path d="M{place(multiple):.0f} {TOP}V{foot}" stroke="#bbb"/>')
        parts.append(text(place(multiple), foot + 18, "middle", f"{multiple:,}×"))
    for row, (measure, speedup) in enumerate(bars):
        y = TOP + ROW * row
        start, end = sorted((place(1), place(speedup)))
        parts += [
            text(LEFT - 10, y + 19, "end", f"{measure.title} ({measure.peer})"),
            f'<rect x="{start:.0f}" y="{y + 5}" width="{end - start:.0f}" height="{ROW - 10}"'
            f' fill="{"#2b6cb0" if speedup >= 1 else "#c05621"}"/>',
            text(end + 6, y + 19, "start", f"{speedup:.3g}×"),
        ]
    return "\n".join([*parts, "</svg>\n"])

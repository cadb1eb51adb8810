"""Draws seconds against the number of probes, on logarithmic axes, as SVG."""

from math import log10

COLOURS = ("#1b5e9b", "#c2570c", "#59636e")


def x_of(count: float) -> float:
    return 60 + 90 * log10(count)


def y_of(seconds: float) -> float:
    return 300 - 60 * (log10(seconds) + 2)


def label(x: float, y: float, text: str, anchor: str = "start", colour: str = "#1f2328") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" fill="{colour}">{text}</text>'


def draw(series: dict[str, list[tuple[int, float]]], title: str) -> str:
    parts = [
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 660 350" width="660" '
        'font-family="sans-serif" font-size="13">',
        '<rect width="660" height="350" fill="#fff"/>',
        label(60, 22, title),
        label(285, 342, "probes", "middle"),
    ]
    for seconds in (0.01, 0.1, 1, 10, 100):
        parts.append(f'<path d="M60 {y_of(seconds):.0f}H510" stroke="#e4e7eb"/>')
        parts.append(label(54, y_of(seconds) + 4, f"{seconds:g} s", "end"))
    parts += [label(x_of(10**power), 320, f"{10**power:,}", "middle") for power in range(6)]
    for (name, points), colour in zip(series.items(), COLOURS):
        places = [(x_of(count), y_of(seconds)) for count, seconds in points]
        path = " ".join(f"{x:.0f},{y:.0f}" for x, y in places)
        parts.append(f'<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="2"/>')
        parts += [f'<circle cx="{x:.0f}" cy="{y:.0f}" r="3" fill="{colour}"/>' for x, y in places]
        parts.append(label(places[-1][0] + 8, places[-1][1] + 4, name, colour=colour))
    return "\n".join([*parts, "</svg>\n"])

"""An evaluation as text and as a plot."""

from html import escape
from typing import Any

from parvoice._evaluation.scores import GOOD

_ROW = 20
_GREEN, _AMBER, _RED = "#2e7d32", "#e0a100", "#c62828"
_COLOURS = dict.fromkeys(GOOD, _GREEN) | {"offered": _AMBER}


def _figure(score: dict[str, Any]) -> str:
    low, high = score["interval"]
    return f"{score['count']} of {score['of']}, {score['count'] / score['of']:.1%} ({low:.1%} to {high:.1%})"


def text(result: dict[str, Any]) -> str:
    lines = []
    for group, scores in result["groups"].items():
        lines.append(f"{group} (with 95% intervals)")
        lines += [f"  {name.replace('_', ' '):<21}{_figure(score)}" for name, score in scores.items() if score["of"]]
    lines.append(f"Failures: {len(result['failures'])}")
    lines += [
        f"  {f['problem'].replace('_', ' ')}: {f['file']}: said {f['said']!r}, heard {f['heard']!r}"
        for f in result["failures"]
    ]
    return "\n".join(lines)


def svg(result: dict[str, Any]) -> str:
    """A bar for each share, with its interval as a line."""
    parts, y = [], 0
    for group, scores in result["groups"].items():
        y += _ROW + 10
        parts.append(f'<text x="8" y="{y}" font-weight="bold">{escape(group)}</text>')
        for name, score in ((name, score) for name, score in scores.items() if score["of"]):
            y, (low, high) = y + _ROW, score["interval"]
            colour = _COLOURS.get(name, _RED)
            width, left, right = 400 * score["count"] / score["of"], 160 + 400 * low, 160 + 400 * high
            parts += [
                f'<text x="16" y="{y}">{name.replace("_", " ")}</text>',
                f'<rect x="160" y="{y - 12}" width="400" height="14" fill="#eee"/>',
                f'<rect x="160" y="{y - 12}" width="{width:.1f}" height="14" fill="{colour}"/>',
                f'<path d="M{left:.1f} {y - 9}v8m0-4H{right:.1f}m0-4v8" stroke="#000" fill="none"/>',
                f'<text x="570" y="{y}">{_figure(score)}</text>',
            ]
    head = f'<svg xmlns="http://www.w3.org/2000/svg" width="880" height="{y + _ROW}" style="font: 13px sans-serif">'
    return "\n".join([head, '<rect width="100%" height="100%" fill="#fff"/>', *parts, "</svg>\n"])

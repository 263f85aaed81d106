"""The results as an SVG bar chart: one panel for each of the main workloads, each on its own scale."""

from html import escape

from .results import TITLES, Result, Results, is_lrk

CHARTED = ("json_recognition", "language", "sql_subset", "sql_postgres", "lua")
WIDTH, MARGIN, ROW_HEIGHT = 680, 16, 20
BAR_LEFT, LONGEST_BAR, BAR_HEIGHT = 130, 480, 14


def text(x: float, row: int, words: str, attributes: str = "") -> str:
    return f'<text x="{x:.0f}" y="{MARGIN + row * ROW_HEIGHT + 12}" {attributes}>{escape(words)}</text>'


def panel(title: str, contestants: dict[str, Result], top_row: int) -> list[str]:
    shapes = [text(MARGIN, top_row, f"{title} (MB/s)", 'font-weight="bold"')]
    speeds = sorted(((result.mean_speed, name) for name, result in contestants.items()), reverse=True)
    for row, (speed, name) in enumerate(speeds, top_row + 1):
        length = LONGEST_BAR * speed / speeds[0][0]
        shapes += [
            text(BAR_LEFT - 8, row, name, 'text-anchor="end"'),
            f'<rect x="{BAR_LEFT}" y="{MARGIN + row * ROW_HEIGHT}" width="{length:.1f}" height="{BAR_HEIGHT}"'
            f' fill="{"#0969da" if is_lrk(name) else "#afb8c1"}"/>',
            text(BAR_LEFT + length + 6, row, f"{speed:.0f}"),
        ]
    return shapes


def draw_chart(results: Results, caption: str) -> str:
    shapes: list[str] = []
    row = 0
    for workload in CHARTED:
        if workload in results:
            shapes += panel(TITLES[workload], results[workload], row)
            row += len(results[workload]) + 2
    height = 2 * MARGIN + (row + 1) * ROW_HEIGHT
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}"'
        ' font-family="sans-serif" font-size="13" fill="#1f2328" role="img">',
        "<title>Parsing speed; longer bars are faster</title>",
        '<rect width="100%" height="100%" fill="white"/>',
        *shapes,
        text(MARGIN, row, caption, 'font-size="11" fill="#59636e"'),
        "</svg>\n",
    ])

"""An answer in a notebook. Whatever a user has named stays text."""

from __future__ import annotations

import base64
import csv
import io
from html import escape

MOST_ROWS = 60
MOST_CELL_CHARACTERS = 80
MOST_LINES = 200

# Without these classes, a notebook would typeset what stands between two dollar signs.
NO_TYPESETTING = "tex2jax_ignore mathjax_ignore"


def _row(cells: list[str], tag: str) -> str:
    short = (c[:MOST_CELL_CHARACTERS] + "…" * (len(c) > MOST_CELL_CHARACTERS) for c in cells)
    return "<tr>" + "".join(f"<{tag}><code>{escape(c)}</code></{tag}>" for c in short) + "</tr>"


def _rows(table: str | None) -> list[list[str]]:
    try:
        return list(csv.reader(io.StringIO(table or "")))
    except csv.Error:  # a cell of megabytes
        return []


def html(text: str, table: str | None, figure: str | None) -> str:
    """The figure, the table if it has several rows, and the text with all that it says of them."""
    parts = []
    if figure:
        # As an image, it can run no script and shares no identifiers with the page.
        data = base64.b64encode(figure.encode()).decode()
        parts.append(f'<img style="background: white" src="data:image/svg+xml;base64,{data}">')
    lines = text.split("\n")
    if len(lines) > MOST_LINES:
        lines[MOST_LINES // 2 : -MOST_LINES // 2] = [f"… {len(lines) - MOST_LINES} more lines …"]
    report = "<pre>" + escape("\n".join(lines)) + "</pre>"
    rows = _rows(table)
    if 2 < len(rows) <= MOST_ROWS:
        body = _row(rows[0], "th") + "".join(_row(cells, "td") for cells in rows[1:])
        parts.append(f"<table>{body}</table>")
        report = f"<details><summary>The whole answer</summary>{report}</details>"
    return f'<div class="{NO_TYPESETTING}">{"".join(parts)}{report}</div>'

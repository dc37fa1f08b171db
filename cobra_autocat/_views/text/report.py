"""One summary of a result, as plain text or as HTML. All of its content is text, never markup."""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass, field

from ..._base.wording import readable
from ..._findings.caveats import Caveat
from ..markup import html_text

_WIDTH = 100
_MOST_ROWS = 40
_CAUTION = "border-left:4px solid #D55E00;padding-left:0.6em"


def _wrapped(start: str, text: str) -> list[str]:
    """The text after `start`, with its further lines indented as far."""
    width = max(_WIDTH - len(start), 40)
    lines = textwrap.wrap(text, width, break_long_words=False, break_on_hyphens=False)
    first, *rest = lines or [""]
    return [(start + first).rstrip(), *(" " * len(start) + line for line in rest)]


@dataclass
class Section:
    """A table under a heading. The last cell of a row may be long, and wraps."""

    heading: str
    rows: Sequence[Sequence[str]]
    #: The number of rows that there are, if `rows` has only the first.
    total: int = 0
    most: int = _MOST_ROWS

    def shown(self) -> list[list[str]]:
        rows = [[readable(cell) for cell in row] for row in self.rows[: self.most]]
        hidden = max(self.total, len(self.rows)) - len(rows)
        return rows + ([[f"... and {hidden} more"]] if hidden else [])


@dataclass
class Report:
    title: str
    sections: list[Section] = field(default_factory=list)
    caveats: Sequence[Caveat] = ()

    @property
    def headline(self) -> str:
        tags = "; ".join(caveat.tag for caveat in self.caveats)
        return readable(f"{self.title} (caution: {tags})" if tags else self.title)

    def text(self) -> str:
        lines = [self.headline]
        for caveat in self.caveats:
            lines += _wrapped("  ! ", readable(caveat.sentence))
        for section in filter(lambda section: section.rows, self.sections):
            rows = section.shown()
            lines += ["", *filter(None, [readable(section.heading)])]
            for row in rows:
                widths = [
                    max(len(other[i]) for other in rows if len(other) > i + 1)
                    for i in range(len(row) - 1)
                ]
                start = "  ".join(["", *map(str.ljust, row, widths), ""])
                lines += _wrapped(start, row[-1])
        return "\n".join(lines)

    def html(self) -> str:
        # The classes keep a notebook's MathJax from reading dollar signs in ids as formulas.
        headline = html_text(self.headline)
        parts = [f'<div class="tex2jax_ignore mathjax_ignore"><h4>{headline}</h4>']
        for caveat in self.caveats:
            parts.append(f'<p style="{_CAUTION}">{html_text(readable(caveat.sentence))}</p>')
        for section in filter(lambda section: section.rows, self.sections):
            if section.heading:
                parts.append(f"<p><strong>{html_text(readable(section.heading))}</strong></p>")
            cells = (
                "".join(f'<td style="text-align:left">{html_text(cell)}</td>' for cell in row)
                for row in section.shown()
            )
            rows = "".join(f"<tr>{row}</tr>" for row in cells)
            parts.append(f'<table style="margin-left:0">{rows}</table>')
        return "\n".join([*parts, "</div>"])

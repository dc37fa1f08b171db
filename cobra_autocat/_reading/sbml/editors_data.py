"""The annotations in which COPASI and CellDesigner keep their own data.

They say nothing of the network, and are a large part of such a file.
"""

import re

_START = re.compile(r'<(COPASI|celldesigner:extension)(?:\s+[\w:]+="[^"<]*")*\s*>')


def without_editors_data(text: str) -> str:
    """With its lines where they were. What is not in the usual form stays."""
    # COPASI's own files have that element as their root, by which they are recognised.
    if (position := text.find("<annotation")) < 0:
        return text
    parts, kept_from = list[str](), 0
    while (start := _START.search(text, position)) is not None:
        closing = f"</{start[1]}>"
        if (end := text.find(closing, start.end())) < 0:
            break
        content, position = text[start.end() : end], end + len(closing)
        # In or around a comment, or nested, the two tags may not belong together.
        if not any(sign in content for sign in ("<!", "-->", "]]>", f"<{start[1]}")):
            parts += text[kept_from : start.start()], "\n" * text.count("\n", start.start(), end)
            kept_from = position
    return "".join([*parts, text[kept_from:]])

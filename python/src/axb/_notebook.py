"""Shows axb's pages in a notebook."""

from __future__ import annotations

import html
import sys


def is_active() -> bool:
    """Returns whether the code runs in a notebook."""
    return is_jupyter() or "marimo" in sys.modules


def is_jupyter() -> bool:
    shell = getattr(sys.modules.get("IPython"), "get_ipython", lambda: None)()
    return hasattr(shell, "kernel")


def framed(page: str) -> str:
    """Returns a page in a frame, so that its styles and the notebook's do not mix."""
    return (
        f'<iframe title="axb report" sandbox="allow-scripts allow-downloads" srcdoc="{html.escape(page)}"'
        ' style="width:100%;height:720px;border:0;background:white;resize:vertical"></iframe>'
    )

"""One self-contained web page for browsing a decomposition."""

from quarkdec.explorer.page import write_page

__all__ = ["write_page"]

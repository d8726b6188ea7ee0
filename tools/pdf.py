"""Print the built site as one PDF."""

import io
import re
from pathlib import Path
from typing import Any

from pypdf import PdfReader, PdfWriter
from pypdf.generic import NameObject, TextStringObject

from thermohelpers import __version__
from tools.browser import SITE, chromium, serve

_IMPRINT = f"The thermohelpers contributors\nVersion {__version__}"
_FILL_IN = """numbers => document.querySelectorAll("a.paged").forEach(
    link => link.lastChild.textContent = numbers[link.hash.slice(1)])"""
_MOST_PRINTINGS = 5


def print_book(target: Path) -> None:
    with serve() as address, chromium() as browser:
        page = browser.new_page(color_scheme="light")
        page.goto(f"{address}/book/symbols.html")  # any page that loads MathJax and no slider
        page.emulate_media(media="print")
        script, style = (
            Path(__file__).with_name(name).read_text(encoding="utf-8")
            for name in ("bind_pages.js", "bound_book.css")
        )
        page.evaluate(script, {"style": style, "imprint": _IMPRINT})

        def printed() -> bytes:
            return page.pdf(
                prefer_css_page_size=True, print_background=True, outline=True, tagged=True
            )

        # Chromium cannot refer to a page number. So print until the numbers that we fill in hold.
        wanted = set(page.eval_on_selector_all("a.paged", "all => all.map(a => a.hash.slice(1))"))
        filled: dict[str, int] = {}
        for _ in range(_MOST_PRINTINGS):
            draft = PdfReader(io.BytesIO(printed()))
            numbers = {
                name.lstrip("/"): (draft.get_destination_page_number(destination) or 0) + 1
                for name, destination in draft.named_destinations.items()
                if name.lstrip("/") in wanted
            }
            if numbers == filled:
                break
            page.evaluate(_FILL_IN, filled := numbers)
        else:
            raise RuntimeError("The page numbers still move from one printing to the next.")
    book = PdfWriter(draft, incremental=True)
    mend_bookmarks(book.root_object["/Outlines"])
    book.write(target)


def mend_bookmarks(parent: Any) -> None:
    """Chromium doubles the words of a heading that starts a page."""
    link = parent.get("/First")
    while link is not None:
        entry = link.get_object()
        if doubled := re.fullmatch(r"([\d.]+\s|)\1(.+)\2", entry["/Title"]):
            entry[NameObject("/Title")] = TextStringObject(doubled[1] + doubled[2])
        mend_bookmarks(entry)
        link = entry.get("/Next")


if __name__ == "__main__":
    print_book(book := SITE.parent / "handbook.pdf")
    print(f"Open {book}")

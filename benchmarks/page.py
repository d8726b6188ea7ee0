"""Bytes and seconds from Edit to the result of each own case, on the site that `make site` built.

Run it with ``python -m benchmarks.page``, or name some pages after that.
"""

import json
import subprocess
import sys
import tempfile
from http.server import SimpleHTTPRequestHandler
from time import perf_counter
from typing import Any
from unittest.mock import patch

from playwright.sync_api import Page, Playwright, sync_playwright

from tools import browser, serve

SITE = serve.BUILD / "site"
OWN_CASE = ".tag_own-case .live"
sent: list[int] = []


def counted_copy(handler: Any, source: Any, target: Any) -> None:
    sent.append(target.write(source.read()))


def processor_seconds(page: Page) -> float:
    """What Chromium's page processes have used so far. Other work on the machine adds little."""
    assert page.context.browser
    session = page.context.browser.new_browser_cdp_session()
    processes = session.send("SystemInfo.getProcessInfo")["processInfo"]
    return float(sum(each["cpuTime"] for each in processes if each["type"] == "renderer"))


def timed(page: Page, *buttons: str) -> tuple[float, float, float, float]:
    """Megabytes, and seconds to the first output, to the last, and of the processor."""
    sent.clear()
    used = processor_seconds(page)
    cell, start = page.locator(OWN_CASE).first, perf_counter()
    for name in buttons:
        cell.get_by_role("button", name=name).dispatch_event("click")
    cell.locator("xpath=..").locator(".live-output > *").first.wait_for()
    first = perf_counter() - start
    is_idle = f"document.querySelector('{OWN_CASE}').dataset.state == 'idle'"
    page.wait_for_function(is_idle, polling=50)
    seconds = perf_counter() - start
    if errors := cell.locator(".live-error").all_inner_texts():
        sys.exit(errors[0])
    return sum(sent) / 1e6, first, seconds, processor_seconds(page) - used


def measure(playwright: Playwright, address: str) -> str:
    figures = []
    with tempfile.TemporaryDirectory() as profile:  # on disk, as a reader's cache is
        for _ in ("first visit", "second visit"):
            with playwright.chromium.launch_persistent_context(
                profile, executable_path=browser.find()
            ) as context:
                context.set_default_timeout(300_000)
                page = context.new_page()
                page.goto(address, wait_until="networkidle")
                visit = timed(page, "Edit", "Run")
                figures.append("{:5.1f} MB {:5.1f} s {:5.1f} s ({:4.1f})".format(*visit))
                later = timed(page, "Run")[2]
                cell = json.loads(page.locator(OWN_CASE).first.get_attribute("data-cell") or "")
    code = f"{cell['shared']}\n{cell['code']}"
    start = perf_counter()
    subprocess.run([sys.executable, "-c", code], check=True, capture_output=True)
    return "    ".join([*figures, f"{later:7.2f} s", f"{perf_counter() - start:7.1f} s"])


def run(names: list[str]) -> None:
    pages = sorted(SITE.glob("book/*.html"))
    names = names or [page.stem for page in pages if "tag_own-case" in page.read_text("utf-8")]
    print("Seconds to the first output and to the last; in brackets, of processor time.")
    print(f"{'':24}{'first visit':>31}{'second visit':>35}{'later run':>13}{'installed':>13}")
    with (
        patch.object(SimpleHTTPRequestHandler, "copyfile", counted_copy),
        serve.serve(SITE) as site,
        sync_playwright() as playwright,
    ):
        for name in names:
            print(f"{name:24}{measure(playwright, f'{site}/book/{name}.html')}", flush=True)


if __name__ == "__main__":
    run(sys.argv[1:])

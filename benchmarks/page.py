"""The wait for an own case on the page: the site that `make site` built, beside a release's.

Run it with ``python -m benchmarks.page RELEASE_SITE``, or name some pages after that.
Both sites must print the same text, so choose pages whose own case is the same in both.
"""

import argparse
import sys
import tempfile
from dataclasses import dataclass
from http.server import SimpleHTTPRequestHandler
from pathlib import Path
from statistics import median
from time import perf_counter, time
from typing import Any
from unittest.mock import patch

from playwright.sync_api import Page, Playwright, sync_playwright

from tools import browser, serve

OWN_CASE = ".tag_own-case .live"
MOST_RATIO, MOST_MEGABYTES, MOST_SECONDS = 0.5, 38, 1
ROUNDS = 3
# The diagram's library is requested just after the first output. Polling would count it too.
NOTE_FIRST_OUTPUT = """cell => new MutationObserver(() => {
    if (cell.querySelector(".live-output > *")) window.firstOutput ??= Date.now() / 1000;
}).observe(cell, {subtree: true, childList: true})"""
sent: list[tuple[float, int]] = []  # when each download ended, and its size


@dataclass
class Wait:
    """What it took to get the first output."""

    megabytes: float
    seconds: float
    processor: float


@dataclass
class Visits:
    first: Wait
    later: Wait
    ready: Wait
    printed: set[str]


def counted_copy(handler: Any, source: Any, target: Any) -> None:
    size = target.write(source.read())
    sent.append((time(), size))


def processor_seconds(page: Page) -> float:
    """What Chromium's page processes have used so far. Other work on the machine adds little."""
    assert page.context.browser
    session = page.context.browser.new_browser_cdp_session()
    processes = session.send("SystemInfo.getProcessInfo")["processInfo"]
    return float(sum(each["cpuTime"] for each in processes if each["type"] == "renderer"))


def press(page: Page, name: str) -> None:
    """Without scrolling to the cell, which would start Python early."""
    page.locator(OWN_CASE).first.get_by_role("button", name=name, exact=True).dispatch_event(
        "click"
    )


def wait_until(page: Page, condition: str) -> None:
    page.wait_for_function(f"document.querySelector('{OWN_CASE}'){condition}", polling=30)


def timed(page: Page, *buttons: str) -> tuple[Wait, str]:
    """The wait for the first output after pressing these buttons, and all the printed text."""
    sent.clear()
    page.locator(OWN_CASE).first.evaluate(NOTE_FIRST_OUTPUT)
    used, start = processor_seconds(page), perf_counter()
    for name in buttons:
        press(page, name)
    shown = page.wait_for_function("window.firstOutput", polling=30).json_value()
    seconds = perf_counter() - start
    megabytes = sum(size for ended, size in sent if ended <= shown) / 1e6
    wait = Wait(megabytes, seconds, processor_seconds(page) - used)
    wait_until(page, ".dataset.state != 'busy'")
    cell = page.locator(OWN_CASE).first
    if errors := cell.locator(".live-error").all_inner_texts():
        sys.exit(errors[0])
    return wait, "".join(cell.locator(".stream pre").all_text_contents())


def measure(playwright: Playwright, address: str) -> Visits:
    waits, printed = [], set()
    with tempfile.TemporaryDirectory() as profile:  # on disk, as a reader's cache is
        for visit in ("first", "later", "ready"):
            with playwright.chromium.launch_persistent_context(
                profile, executable_path=browser.find()
            ) as context:
                context.set_default_timeout(300_000)
                page = context.new_page()
                page.goto(address, wait_until="networkidle")
                page.evaluate("window.MathJax?.startup?.promise")
                if visit == "ready":
                    press(page, "Edit")
                    wait_until(page, ".textContent.includes('Ready')")
                wait, text = timed(page, "Run") if visit == "ready" else timed(page, "Edit", "Run")
                waits.append(wait)
                printed.add(text)
    return Visits(waits[0], waits[1], waits[2], printed)


def report(release: list[Visits], today: list[Visits]) -> None:
    def medians(visit: str, unit: str) -> list[float]:
        sites = (release, today)
        return [median(getattr(getattr(run, visit), unit) for run in site) for site in sites]

    def row(name: str, values: list[float], goal: float | None = None) -> None:
        verdict = f"{goal:8.1f}  {'met' if values[1] <= goal else 'MISSED'}" if goal else ""
        print(f"  {name:42}{values[0]:8.1f}{values[1]:8.1f}{verdict}")

    title = f"up to the first output, median of {ROUNDS}"
    print(f"  {title:42}{'release':>8}{'today':>8}{'goal':>8}")
    row("first visit, MB", medians("first", "megabytes"), MOST_MEGABYTES)
    later = medians("later", "seconds")
    row("later page, from Edit, s", later, MOST_RATIO * later[0])
    # The goals are for the reader's wait. This also counts the browser's work on other cores.
    row("  processor s in that time", medians("later", "processor"))
    row("from Run, once it says Ready, s", medians("ready", "seconds"), MOST_SECONDS)


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks.page", description=__doc__)
    parser.add_argument("release", type=Path, help="the folder _build/site of a release")
    parser.add_argument("pages", nargs="*", default=["1-liquid-entropy"])
    arguments = parser.parse_args()
    sites = (arguments.release, serve.BUILD / "site")
    for page in (site / f"book/{name}.html" for site in sites for name in arguments.pages):
        if not page.is_file():
            sys.exit(f"{page} is missing. Check the page's name, and build that site: make site")
    with (
        patch.object(SimpleHTTPRequestHandler, "copyfile", counted_copy),
        serve.serve(sites[0]) as old,
        serve.serve(sites[1]) as new,
        sync_playwright() as playwright,
    ):
        for name in arguments.pages:
            print(name, flush=True)
            # The sites take turns, so that a busy moment affects both.
            runs = [measure(playwright, f"{at}/book/{name}.html") for at in (old, new) * ROUNDS]
            report(release=runs[::2], today=runs[1::2])
            if len(printed := {text for run in runs for text in run.printed}) > 1:
                sys.exit("The printed results differ:\n\n" + "\n".join(sorted(printed)))
            print("  The printed results are identical.")


if __name__ == "__main__":
    main()

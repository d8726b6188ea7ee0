"""axe-core finds no serious or critical violation on any page of the editable site."""

from importlib.resources import files
from pathlib import Path

import pytest
from playwright.sync_api import expect

BOOK = Path(__file__).parents[2] / "book"
PAGES = sorted(f"book/{path.stem}.html" for path in [*BOOK.glob("*.ipynb"), *BOOK.glob("*.md")])
AXE = (files("axe_playwright_python") / "axe.min.js").read_text("utf-8")
UNFOLD = """() => {
  document.querySelectorAll("article details").forEach(node => node.open = true);
  document.querySelectorAll(".toggle-hidden .admonition-title").forEach(title => title.click());
}"""
RUN = """async theme => {
  document.documentElement.dataset.theme = theme;
  const rules = {"label-content-name-mismatch": {enabled: true}};  // off by default
  const {violations} = await axe.run({rules, resultTypes: ["violations"]});
  return violations.filter(({impact}) => ["serious", "critical"].includes(impact)).flatMap(
    ({id, nodes}) => nodes.map(n => `${theme} ${id} ${n.html.slice(0, 120)} ${n.failureSummary}`));
}"""


@pytest.fixture
def page(chromium):
    context = chromium.new_context(viewport={"width": 1280, "height": 800})
    context.route("**/pyodide/**", lambda route: route.abort())  # no code is run here
    context.set_default_timeout(120_000)
    yield context.new_page()
    context.close()


def violations(page):
    # Otherwise a colour could be measured half-way between the two themes.
    page.add_style_tag(content="*, ::before, ::after { transition: none !important }")
    page.evaluate("window.MathJax?.startup?.promise")
    page.evaluate(UNFOLD)
    page.wait_for_timeout(1000)  # the boxes that scroll become focusable after a pause
    page.evaluate(AXE)
    return [found for theme in ("light", "dark") for found in page.evaluate(RUN, theme)]


@pytest.mark.parametrize("address", [*PAGES, "genindex.html", "py-modindex.html"])
def test_a_page(page, live_site, address):
    assert page.goto(f"{live_site}/{address}").ok
    assert violations(page) == []


def test_search_results(page, live_site):
    page.goto(f"{live_site}/search.html?q=Clapeyron")
    page.wait_for_selector("#search-results p.context .highlighted")
    assert violations(page) == []


def test_an_open_editor_on_a_phone(page, live_site):
    page.set_viewport_size({"width": 390, "height": 800})
    page.goto(f"{live_site}/book/data-sheet.html")
    page.get_by_role("button", name="Edit", exact=True).first.click()
    expect(page.locator(".cm-content")).to_be_visible(timeout=60_000)
    assert violations(page) == []


def test_a_fault_in_one_theme_is_found(page, live_site):
    page.goto(f"{live_site}/book/index.html")
    page.add_style_tag(content="article h1 { color: #222 !important }")
    assert [found.split()[:2] for found in violations(page)] == [["dark", "color-contrast"]]

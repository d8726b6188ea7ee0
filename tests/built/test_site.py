"""The built site, in Chromium."""

import json
import re
import runpy
import tomllib
from functools import cache
from pathlib import Path
from urllib.parse import unquote, urldefrag, urlparse

import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect

from thermohelpers._core.files import as_markdown
from tools.browser import SITE

BOOK = Path(__file__).parents[2] / "book"
PAGES = sorted(path.stem for path in [*BOOK.glob("*.ipynb"), *BOOK.glob("*.md")])
CHAPTERS = [name for name in PAGES if name[0].isdigit()]
WITH_SLIDER = [
    name for name in CHAPTERS if "plotly.v1" in (BOOK / f"{name}.ipynb").read_text("utf-8")
]
RELEASED = json.loads(Path(__file__).with_name("released_addresses.json").read_text("utf-8"))
SECOND_EDITION = tomllib.loads(
    (BOOK.parent / "tests/book/released_anchors.toml").read_text("utf-8")
)
FORMER_ANCHORS = tomllib.loads((BOOK / "_ext/addresses.toml").read_text("utf-8"))
FORMER_NAMES = runpy.run_path(str(BOOK / "_ext/addresses.py"))["FORMER_NAMES"]


@pytest.fixture
def visit(chromium, site):
    """Opens a page. Afterwards, fails on a script error, a missing file or an outside request."""
    context, faults = chromium.new_context(), []

    def refuse(route):
        faults.append(f"outside request: {route.request.url}")
        route.abort()

    context.route(lambda url: not url.startswith(site), refuse)
    context.on("weberror", lambda error: faults.append(str(error.error)))
    context.on("console", lambda line: line.type == "error" and faults.append(line.text))
    context.on("response", lambda got: got.status >= 400 and faults.append(got.url))

    def open_page(name, width=1280, theme="light", anchor=""):
        page = context.new_page()
        page.set_viewport_size({"width": width, "height": 800})
        page.emulate_media(color_scheme=theme)
        page.goto(f"{site}/book/{name}.html{anchor}")
        page.wait_for_selector("article")  # which a redirect does not have
        page.wait_for_load_state()
        page.evaluate("window.MathJax?.startup?.promise")
        expect(page.locator(".slider:not(.drawn)")).to_have_count(0)
        return page

    yield open_page
    context.close()
    assert faults == []


@cache
def anchors(path):
    return set(re.findall(r'\bid="([^"]+)"', path.read_text(encoding="utf-8")))


@pytest.mark.parametrize("name", PAGES)
def test_a_page_is_whole(visit, site, name):
    page = visit(name)
    assert page.locator("article .math:not(:has(mjx-container))").count() == 0
    assert page.locator("mjx-merror, [data-mjx-error], mjx-mtext[style*=red]").count() == 0
    page.eval_on_selector_all(".highlight-bat", "commands => commands.forEach(c => c.remove())")
    assert not re.findall(r"\$|\\[a-z(\[]|\{eq\}|```", page.locator("article").inner_text())

    broken = "images => images.filter(i => !i.naturalWidth || i.alt.length < 40).map(i => i.src)"
    assert page.eval_on_selector_all("article img", broken) == []
    addresses = "links => links.map(a => new URL(a.getAttribute('href'), a.baseURI).href)"
    for link in set(page.eval_on_selector_all("a[href]", addresses)):
        if link.startswith(site):
            address, anchor = urldefrag(link)
            target = SITE / unquote(urlparse(address).path)[1:]
            assert target.is_file(), link
            assert not anchor or unquote(anchor) in anchors(target), link
    assert page.evaluate("'drawSlider' in window") == (name in WITH_SLIDER)


@pytest.mark.parametrize("name", PAGES)
def test_a_page_does_not_scroll_sideways_on_a_phone(visit, name):
    page = visit(name, width=375, theme="dark")
    page.evaluate("document.querySelectorAll('details').forEach(node => node.open = true)")
    assert page.evaluate("document.documentElement.dataset.theme") == "dark"
    assert page.evaluate("document.documentElement.scrollWidth") <= 375


@pytest.mark.parametrize("name", PAGES)
def test_no_formula_is_cut_off_on_a_phone_and_no_table_at_a_desk(visit, name):
    page = visit(name, width=390)
    unfold = "titles => titles.forEach(title => title.click())"
    page.eval_on_selector_all(".toggle-hidden .admonition-title", unfold)
    cut_off = """(parts, holders) => parts.filter(part => part.getBoundingClientRect().right
        > part.parentNode.closest(holders).getBoundingClientRect().right + 2
    ).map(part => part.closest(holders).textContent.slice(0, 80))"""
    assert page.eval_on_selector_all("mjx-math, .unbroken", cut_off, "div, p, li, td, th") == []
    too_long = "all => all.filter(p => p.scrollWidth > p.clientWidth + 2).map(p => p.textContent)"
    assert page.eval_on_selector_all("div.example p", too_long) == []
    assert visit(name).eval_on_selector_all("article table", cut_off, "div, section") == []


def test_a_printed_table_keeps_its_columns_on_a_phone(visit):
    printed = visit("data-sheet", width=390).locator(".stream pre")
    expect(printed.filter(has_text="Read from oil.csv")).to_have_css("white-space", "pre")
    expect(printed.filter(has_text="is outside the fit")).to_have_css("white-space", "pre-wrap")


@pytest.mark.parametrize("name", WITH_SLIDER)
def test_the_slider_moves_the_curves_and_hover_gives_values(visit, name):
    slider = visit(name).locator(".slider")
    curve, rail = slider.locator(".curve").first, slider.locator(".setting input")
    rail.press("Home")
    before = curve.get_attribute("d")
    rail.click(position={"x": rail.bounding_box()["width"] - 4, "y": 14})
    expect(curve).not_to_have_attribute("d", before)
    area, legend = slider.locator(".plot"), slider.locator("ul")
    before = legend.text_content()
    area.hover(position={"x": 0.8 * area.bounding_box()["width"], "y": 100})
    expect(legend).not_to_have_text(before)
    expect(legend).to_contain_text(re.compile(r": −?\d"))


@pytest.mark.parametrize("name", CHAPTERS)
def test_each_solution_unfolds_with_its_code(visit, name):
    page = visit(name)
    solutions = page.locator("div.solution").all()
    assert len(solutions) == page.locator("div.exercise").count() > 0
    for solution in solutions:
        assert solution.bounding_box()["height"] < 80
        solution.locator(".admonition-title").click()
        solution.locator("section > *").last.click(trial=True)  # which waits until it shows
        expect(solution).not_to_have_class(re.compile("toggle-hidden"))
        assert solution.bounding_box()["height"] > 80
    verdicts = page.locator("div.solution .cell_output:visible", has_text="Correct.")
    expect(verdicts).to_have_count(page.locator("form.answer").count())


def test_an_answer_box_names_the_mistake(visit):
    form = visit("2-normal-volume").locator("form.answer").first
    for typed, verdict in (
        ("4.07", "Correct"),
        ("4,07", "Correct"),
        ("3.62", "gauge"),
        ("x", "Type"),
    ):
        form.locator("input").fill(typed)
        form.locator("button").click()
        expect(form.locator("output")).to_contain_text(verdict)


@pytest.mark.parametrize("name", CHAPTERS)
def test_equations_are_numbered_and_linked_and_the_notebook_downloads(visit, name):
    page = visit(name)
    numbers = page.locator(".eqno").all_inner_texts()
    assert all(number.startswith(f"({name.split('-')[0]}.") for number in numbers)
    assert len(set(numbers)) == len(numbers) > 0
    assert page.locator("article p a[href*='#equation-']").count() > 0
    download = page.locator(".btn-download-source-button").evaluate("link => link.href")
    assert download.endswith(f"{name}.ipynb")
    assert json.loads(page.request.get(download).text())["cells"]


@pytest.mark.parametrize("name", CHAPTERS)
def test_a_chapter_has_the_number_of_its_file(visit, name):
    page, number = visit(name), name.split("-")[0]
    expect(page.locator("article h1")).to_have_text(re.compile(rf"^{number}\. "))
    expect(page.locator(".bd-docs-nav a.current")).to_have_text(re.compile(rf"^{number}\. "))
    for place in ("article .section-number", "div.exercise .caption-number", ".bd-toc-nav a"):
        texts = page.locator(place).all_text_contents()
        assert {re.search(r"\d+", text)[0] for text in texts if re.search(r"\d\.", text)} <= {
            number
        }
    part = page.locator(".bd-docs-nav p.caption:has(+ ul a.current)")
    expect(part).to_contain_text("Part I." if int(number) <= 5 else "Part II.")


@pytest.mark.parametrize("name", RELEASED)
def test_a_released_address_leads_to_its_content(visit, site, name):
    """Where a heading or a formula is reworded, change its words in the list, never its anchor."""
    download, released = RELEASED[name]["download"], RELEASED[name]["anchors"]
    todays_name = {old: new for new, old in FORMER_NAMES.items()}.get(name, name)
    moved = moved_to_other_pages(todays_name)
    last = [anchor for anchor in released if anchor not in moved][-1]
    page = visit(name, anchor=f"#{last}")
    assert page.evaluate("document.querySelector(':target').id") == last

    current = urlparse(page.url).path[1:]
    assert current == f"book/{todays_name}.html"
    found = {anchor: content(*moved.get(anchor, (todays_name, anchor))) for anchor in released}
    assert [a for a, words in released.items() if words.replace(" ", "") not in found[a]] == []
    source = BOOK / Path(current).with_suffix(Path(download).suffix).name
    served = page.request.get(f"{site}/{download}").body()
    if source.exists():
        assert served == source.read_bytes()
    else:  # a plain page that has become a notebook
        assert served == as_markdown(source.with_suffix(".ipynb").read_bytes())


@pytest.mark.parametrize("name", SECOND_EDITION)
def test_no_anchor_of_the_second_edition_is_lost(name):
    assert set(SECOND_EDITION[name].split()) - anchors(SITE / f"book/{name}.html") == set()


@pytest.mark.parametrize(
    "name", [name for name, former in FORMER_ANCHORS.items() if "#" in "".join(former.values())]
)
def test_a_section_that_went_to_another_page_is_followed(visit, site, name):
    moved = moved_to_other_pages(name)
    for other, anchor in moved.values():
        assert anchor in anchors(SITE / f"book/{other}.html")
    old, (other, anchor) = moved.popitem()
    page = visit(name)
    page.evaluate("anchor => { location.hash = anchor }", old)
    page.wait_for_url(f"{site}/book/{other}.html#{anchor}")


def moved_to_other_pages(name):
    """For each anchor that left a page, its new page and anchor."""
    return {old: new.split("#") for old, new in FORMER_ANCHORS.get(name, {}).items() if "#" in new}


@cache
def built_article(name):
    return BeautifulSoup((SITE / f"book/{name}.html").read_text("utf-8"), "html.parser").article


def content(name, anchor):
    """The text at an anchor, without white space. An empty anchor stands for its section."""
    found = built_article(name).find(id=anchor)
    return "".join((found.text or found.parent.text).split()) if found else ""


def test_search_finds_a_chapter(visit):
    page = visit("index")
    page.locator(".search-button-field:visible").first.click()
    page.locator("input[type=search]:visible").first.fill("Clapeyron")
    page.keyboard.press("Enter")
    expect(page.locator("#search-results a", has_text="two-phase isentrope").first).to_be_visible()

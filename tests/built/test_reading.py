"""Search results, the links in the front page's picture, dark figures and "Back to top"."""

import re
from urllib.parse import urlparse

import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect

from tools.browser import SITE


@pytest.fixture
def page(chromium):
    page, errors = chromium.new_page(viewport={"width": 390, "height": 800}), []
    page.on("pageerror", lambda error: errors.append(str(error)))
    yield page
    page.close()
    assert errors == []


def test_a_search_result_leads_to_the_section_and_quotes_it(page, site):
    page.goto(f"{site}/search.html?q=Clapeyron")
    result = page.locator("#search-results li:has(a[href*='4-two-phase-isentrope'])").first
    expect(result.locator("a")).to_have_attribute("href", re.compile(r"\.html#."))
    expect(result.locator("p.context")).to_contain_text("Clapeyron")
    expect(page.locator("#search-results li:not(:has(p.context, a + span))")).to_have_count(0)
    expect(page.locator("#search-results")).not_to_contain_text(re.compile(r"\\|Contents"))
    file, anchor = result.locator("a").get_attribute("href").split("#")
    chapter = BeautifulSoup((SITE / urlparse(file).path.lstrip("/")).read_bytes(), "html.parser")
    section = chapter.find("section", id=anchor)
    assert "Clapeyron" in section.text
    assert section.h1 is None


def test_a_formula_in_a_snippet_is_typeset(page, site):
    page.goto(f"{site}/search.html?q=density")
    expect(page.locator("p.context mjx-container").first).to_be_attached()
    expect(page.locator("#search-results")).not_to_contain_text("\\")


def test_the_front_picture_leads_to_a_chapter_by_keyboard(page, site):
    page.goto(f"{site}/book/index.html")
    expect(page.locator("article img[src$='plant.svg']")).to_be_hidden()
    for number in page.locator(".linked-picture a").all():
        built = [path.name for path in SITE.glob(f"book/{number.text_content()}-*.html")]
        assert number.get_attribute("href") in (built or [None])
    page.locator(".linked-picture").get_by_role("link", name="Chapter 2: ").press("Enter")
    page.wait_for_url("**/2-normal-volume.html", wait_until="commit")


def test_a_figure_is_dimmed_in_the_dark_theme_but_not_in_print(page, site):
    page.emulate_media(color_scheme="dark")
    page.goto(f"{site}/book/index.html")
    picture = page.locator(".linked-picture svg")
    expect(picture).to_have_css("filter", re.compile(r"^brightness\(0\.[56]\d*\)$"))
    page.emulate_media(media="print")
    expect(picture).to_have_css("filter", "none")


def test_back_to_top_covers_neither_text_nor_a_button(page, site):
    page.goto(f"{site}/book/index.html")
    # A late change of the layout would scroll the page down, which hides the button.
    page.evaluate("window.MathJax?.startup?.promise")
    page.add_style_tag(content="* { overflow-anchor: none }")
    button = page.locator("#pst-back-to-top")
    scroll = """async top => {
      scrollTo({top, behavior: "instant"});
      await new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)));
    }"""
    for width in (320, 390, 800, 1100):
        page.set_viewport_size({"width": width, "height": 800})
        for top in (1000, 900, 600):  # it appears when the reader scrolls up
            page.evaluate(scroll, top)
        expect(button).to_be_visible()
        box, bar = button.bounding_box(), page.locator(".bd-header-article").bounding_box()
        assert bar["y"] <= box["y"] <= bar["y"] + bar["height"] - box["height"]
        for other in page.locator(".bd-header-article button:visible").all():
            its = other.bounding_box()
            assert its["x"] + its["width"] <= box["x"] or box["x"] + box["width"] <= its["x"], width

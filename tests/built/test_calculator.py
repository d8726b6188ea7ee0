"""The property calculator. Python starts in the browser once; other tests only record its code."""

import re
from pathlib import Path

import pytest
from iapws import IAPWS95
from playwright.sync_api import expect
from pytest import approx
from scipy import constants

from thermohelpers import plots, realfluid

BUILD = Path(__file__).parents[2] / "_build"
BTU_PER_LB = 2.326  # kJ/kg, by definition
RECORDING_WORKER = """window.sent = [];
window.Worker = class {
    postMessage({code}) { sent.push(code); }
    terminate() {}
};"""


@pytest.fixture
def page(chromium):
    with chromium.new_context(viewport={"width": 390, "height": 800}) as context:
        context.set_default_timeout(300_000)
        yield context.new_page()


@pytest.fixture
def form(page, live_site):
    page.add_init_script(RECORDING_WORKER)
    page.goto(f"{live_site}/book/calculator.html")
    return page


def calculate(page, fluid, units="SI", reference="CoolProp", kind="T-s", **given):
    """Fill in the form, press Calculate, and give the code that the page shows."""
    choices = {"Fluid": fluid, "Units": units, "Reference convention": reference, "Diagram": kind}
    for label, value in choices.items():
        page.get_by_role("combobox", name=label, exact=True).select_option(value)
    for ordinal, (name, value) in zip(("First", "Second"), given.items(), strict=True):
        page.get_by_label(f"{ordinal} property").select_option(name)
        page.get_by_label(f"{ordinal} value").fill(str(value))
    page.get_by_role("button", name="Calculate").click()
    return page.locator(".calculator-code pre").text_content()


def result(page):
    page.wait_for_selector(".calculator[data-state=idle]")
    return page.locator(".calculator .live-output").inner_text()


def numbers(text):
    return {name: float(value) for name, value in re.findall(r"(?m)^ *(\w+) = (\S+)", text)}


def test_the_form_gives_states_warnings_and_errors(page, live_site):
    asked = []
    page.context.on("request", lambda request: asked.append(request.url))
    page.goto(f"{live_site}/book/calculator.html", wait_until="networkidle")
    page.get_by_label("First value").fill("5")
    assert not [url for url in asked if "/pyodide/" in url]

    calculate(page, "Water", p=1000, T=250)
    steam = IAPWS95(P=1, T=523.15)
    expected = {name: getattr(steam, name) for name in "v rho u h s cp cv Z".split()}
    assert numbers(result(page)) == approx(expected | {"p": 1000, "T": 250}, rel=1e-4)
    assert any("/pyodide/" in url for url in asked)
    expect(page.locator(".live-output img")).to_be_visible()
    expect(page.locator(".live-warning")).to_have_count(0)
    assert page.evaluate("document.documentElement.scrollWidth") <= 390

    page.get_by_label("Second value").fill("300")
    status = page.locator(".calculator").get_by_role("status")
    expect(status).to_contain_text("earlier input")

    calculate(page, "Water", "US", kind="p-h", T=212, x=0.5)
    wet, shown = IAPWS95(T=373.15, x=0.5), numbers(result(page))
    assert shown.keys() & {"x", "cp", "cv"} == {"x"}
    assert shown["p"] == approx(wet.P * 1e6 / constants.psi, rel=1e-4)
    assert shown["v"] == approx(wet.v * constants.pound / constants.foot**3, rel=1e-4)
    assert shown["h"] == approx(wet.h / BTU_PER_LB, rel=1e-4)
    assert shown["s"] == approx(wet.s / BTU_PER_LB / 1.8, rel=1e-4)

    calculate(page, "Water", p=101.325, T=100)
    expect(page.locator(".live-warning")).to_contain_text("saturation")

    calculate(page, "Water", reference="ASHRAE", p=100, x=0)  # no liquid at −40 °C
    assert "ASHRAE" in result(page)
    assert "Line " not in result(page)
    expect(status).to_contain_text("error")


@pytest.mark.parametrize("kind", ["T-s", "p-h", "h-s"])
def test_the_diagram_has_the_chosen_reference(form, kind, monkeypatch):
    code = calculate(form, "Ammonia", reference="IIR", kind=kind, T=0, x=0)
    assert form.evaluate("sent") == [code]
    drawn = []
    monkeypatch.setattr(plots, "show", drawn.append)
    exec(code, {})
    (axes,) = drawn
    (point,) = [line for line in axes.lines if line.get_marker() == "o"]
    definition = {"T": 0, "h": 200, "s": 1, "p": approx(429.3, rel=1e-3)}  # kPa, as in any table
    x, y = point.get_xydata()[0].round(6)
    assert (y, x) == (definition[kind[0]], definition[kind[2]])
    assert axes.get_xlim()[0] < x < axes.get_xlim()[1]
    assert axes.get_ylim()[0] < y < axes.get_ylim()[1]


def test_only_numbers_reach_the_code(form):
    causes = {
        "0,75": "decimal point",
        "1,000.5": "thousands",
        " ": "Enter a number",
        "1e999": "too large",
        **dict.fromkeys(["5 bar", "1 000", "0x10", "nan", "1); print(2", "<b>1"], "not a number"),
    }
    for typed, cause in causes.items():
        calculate(form, "Water", p=100, x=typed)
        field = form.get_by_label("Second value")
        expect(field).to_have_accessible_description(re.compile(cause))
        expect(field).to_be_focused()
    form.get_by_label("Second property").select_option("p")
    form.get_by_label("Second value").fill("1")
    form.keyboard.press("Enter")
    expect(form.locator(".calculator")).to_contain_text("two different properties")
    assert form.evaluate("sent") == []

    code = calculate(form, "R134a", T=" −040 ", p="1.2E2")
    assert 'T=Q_(-40, "°C")' in code
    assert 'p=Q_(120, "kPa")' in code
    form.get_by_role("button", name="Stop").click()
    expect(form.locator(".calculator")).to_contain_text("Stopped.")


def test_every_fluid_is_offered(form):
    offered = form.locator("#calculator-fluid option").all_text_contents()
    assert set(offered) == set(realfluid.names())


def test_a_book_without_python_points_to_the_tables():
    page = (BUILD / "html/book/calculator.html").read_text(encoding="utf-8")
    assert re.search(r'(?s)has no calculator.{0,200}href="property-tables.html"', page)
    assert "calculator.js" not in page

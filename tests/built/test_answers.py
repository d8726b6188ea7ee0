"""The answer boxes, the count of solved problems, and the file of a reader's work."""

import json
from math import e, log, pi, sqrt
from pathlib import Path

import pytest
from playwright.sync_api import expect
from pytest import approx

from thermohelpers.exercises._answers import ANSWERS
from tools import serve
from tools.browser import SITE

PARSER = Path(__file__).parents[2] / "book/_ext/answers_page/read_answer.js"
CHAPTER = "book/2-normal-volume"
CELL = f"{CHAPTER}#own-case-1"
CP = "J/(kg K)"
MARKUP = '<img src="x" onerror="document.title = 1"> $x$'
READABLE = {
    CP: {
        780: [
            *("780", " +780. ", "=780", "7.8e2", "7,8E+2", "7.8×10^2", "7.8 x 10²", "７８０"),
            *("7.8·10**2", "78000*10⁻²", "780 J/(kg K)", "780J/kgK", "780 j/kg/k"),
            *("780 J/(kg·K)", "780 J kg⁻¹ K⁻¹", "780 J/(kg °C)", "780 [J/kg.K]"),
        ],
        -780: ["-780", "−780", "–780", "— 780"],
        2364.8: ["2,364.8", "2.364,8", "2 364,8", "2\u202f364.8", "2'364.8", "2364,800"],
        1234567: ["1,234,567", "1.234.567", "1 234 567"],
        2.364: ["2.364", "2,3640"],
        0.364: ["0,364", ",364", ".364"],
        4190 * log(353.15 / 293.15): [
            "4190*ln(353.15/293.15)",
            "4190 LN(353,15 ÷ 293,15) J/(kg K)",
        ],
        -4: ["-2^2", "1-2-3", "2-3*2", "-16/2/2", "2(1-3)", "[1+1]*(-2)", "log10(1e-4)"],
        512: ["2^3^2", "1/2^-9", "2⁹"],
        e**2: ["exp(2)", "e^2"],
        2 * sqrt(pi): ["2*sqrt(pi)", "2√π"],
    },
    "%": {81: ["81%", "81 %", "81 percent"]},
    "": {0.81: ["0.81", "81%"]},
    "percentage points": {3: ["3 %", "3 pp", "3 percentage points"]},
    "°C": {20: ["20 °C", "20ºC", "20 C", "20℃", "20 degC", "20 degrees Celsius"]},
    "K": {2: ["2K", "2 kelvin"]},
    "Nm³/h": {4: ["4 Nm3/h", "4 Nm^3/hr", "4 Nm³ per hour"]},
    "kg/(m² s)": {5: ["5 kg/m2s", "5 kg/s/m^2", "5 kg m-2 s-1"]},
    "MPa": {6: ["6 mpa"]},
}
UNREADABLE = {
    CP: {
        "Type 2364 or 2.364": ["2,364", "-2,364 J/(kg K)", "2*2,364"],
        "do not make a number": ["1,23,4", "7.8.10^2", "1.2,3"],
        "This box takes J/(kg K)": ["0.78 kJ/(kg K)", "780 J/kg", "780 J kg K", "78%"],
        "Type a number": ["", "x", "alert(1)", "constructor", "1;2", "1e", "Infinity", MARKUP],
        "no finite, real value": ["1/0", "1/(1/0)", "ln(0)", "sqrt(-1)", "9^9^9", "1e999"],
        "closing bracket": ["(1+2"],
        "opening bracket": ["1+2)"],
        "missing at the end": ["1+"],
        "operator": ["7.8 10^2", "1 2"],
        "ln or log10": ["log(2)"],
        "brackets": ["ln 2", "1/2(3)"],
        "units inside": ["4190 J/(kg K) * 0.186"],
        "too long": ["(" * 5000, "1" * 201],
    },
    "": {"no unit": ["0.5 kg"]},
    "K": {"This box takes K": ["20 °C", "20 kg"]},
    "°C": {"This box takes °C": ["293 K"]},
    "MW": {"This box takes MW": ["5 mW", "5 kW", "5 MWh"]},
    "bar": {"This box takes bar": ["5 barg", "5 mbar"]},
    "mm²": {"This box takes mm²": ["5 mm", "5 m²"]},
    "Nm³/h": {"This box takes Nm³/h": ["4 m³/h", "4 Nm3/s"]},
}


def cases(table):
    return [
        (typed, unit, expected)
        for unit, groups in table.items()
        for expected, texts in groups.items()
        for typed in texts
    ]


@pytest.fixture(scope="module")
def read(chromium):
    page = chromium.new_page()
    page.add_script_tag(path=PARSER)
    yield lambda typed, unit: page.evaluate("(given) => readAnswer(...given)", [typed, unit])
    page.close()


@pytest.fixture
def visit(chromium, site):
    """Opens a chapter in a new browser profile. Afterwards, fails on a script error."""
    contexts, faults = [], []

    def open_page(address=site, chapter=CHAPTER, script=""):
        contexts.append(context := chromium.new_context())
        context.on("weberror", lambda error: faults.append(str(error.error)))
        context.route("**/mathjax/**", lambda route: route.abort())  # slow, and not needed
        context.add_init_script(script)
        context.set_default_timeout(120_000)
        page = context.new_page()
        page.goto(f"{address}/{chapter}.html")
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []


def check(page, typed, index=0):
    form = page.locator("form.answer").nth(index)
    form.locator("input").fill(typed)
    form.locator("input").press("Enter")
    return form.locator("output")


def download(page):
    with page.expect_download() as started:
        page.locator(".saved-work").get_by_text("Download my work").click()
    return started.value.path().read_text("utf-8")


def load(page, text):
    file = {"name": "work.json", "mimeType": "application/json", "buffer": text.encode()}
    page.locator(".saved-work input").set_input_files(file)
    return page.locator(".saved-work .report")


def storage(page):
    entries = page.evaluate("({ ...localStorage })")
    return {key: json.loads(text) for key, text in entries.items() if "handbook" in key}


def put(page, slot, code):
    entry = json.dumps({"code": code, "version": "1"})
    page.evaluate("(given) => localStorage.setItem(...given)", [slot, entry])


def test_numbers_and_calculations_are_read(read):
    for typed, unit, value in cases(READABLE):
        assert read(typed, unit).get("value") == approx(value), typed


def test_each_box_takes_its_own_unit(read):
    for unit in {answer().unit for answer in ANSWERS.values()}:
        assert read(f"2 {unit}", unit.replace("m3", "m³")).get("value") == 2, unit


def test_unreadable_text_gets_its_cause(read):
    for typed, unit, cause in cases(UNREADABLE):
        assert cause in read(typed, unit).get("fault", ""), typed


def test_a_verdict_is_remembered_counted_and_cleared(visit):
    page = visit()
    score, total = page.locator(".score"), page.locator("form.answer").count()
    verdict = check(page, "8.14/2")
    expect(verdict).to_contain_text("Correct. Your answer is 4.07")
    check(page, "1e9", 1)
    page.reload()
    expect(verdict).to_contain_text("Correct.")
    expect(score).to_contain_text(f"1 of {total} problems")
    page.locator("form.answer input").first.fill("5")
    expect(verdict).to_be_empty()
    expect(score).to_contain_text(f"0 of {total} problems")
    page.reload()
    expect(page.locator("form.answer input").first).to_have_value("5")
    expect(verdict).to_be_empty()
    page.emulate_media(media="print")
    expect(page.locator("form.answer:visible, .saved-work:visible")).to_have_count(0)


def test_verdicts_differ_by_more_than_colour(visit):
    page = visit(chapter="book/7-relief-valve")
    boxes = page.locator("form.answer").evaluate_all(
        "(forms) => forms.map((form) => form.dataset.answer)"
    )
    index = next(i for i, box in enumerate(boxes) if "Conservative." in box)
    signs = set()
    for word in ("Correct.", "Conservative.", "Not yet"):
        ranges = json.loads(boxes[index])["verdicts"]
        low, high, _ = next(entry for entry in ranges if entry[2].startswith(word))
        verdict = check(page, str((low + high) / 2), index)
        expect(verdict).to_contain_text(word)
        signs.add(verdict.evaluate("(node) => getComputedStyle(node, '::before').content"))
    assert len(signs) == 3


def test_work_moves_to_another_address_and_replaces_nothing(visit):
    home = visit()
    check(home, "4.07")
    check(home, MARKUP, 1)
    put(home, f"handbook:/{CELL}", "from_home = 1")
    put(home, f"handbook-undo:/{CELL}", "earlier = 1")
    put(home, f"handbook:/{CHAPTER}#other", MARKUP)
    put(home, f"handbook:/another-book/{CELL}", "foreign = 1")
    work = download(home)
    assert "foreign" not in work

    with serve.serve(SITE, under="/course") as address:
        page = visit(address)
        check(page, "12", 1)
        put(page, f"handbook:/course/{CHAPTER}#other", "mine = 1")
        before = storage(page)
        report = load(page, work)
        expect(report).to_contain_text("Loaded: 1 answer and 2 edits.")
        expect(report).to_contain_text("Not loaded: 1 answer and 1 edit.")
        expect(report.locator("dd")).to_have_text([MARKUP, MARKUP])
        expect(page.locator("form.answer output").first).to_have_text("Correct.")
        after = storage(page)
        assert before.items() < after.items()
        assert after[f"handbook:/course/{CELL}"] == {"code": "from_home = 1", "version": "1"}
        assert after[f"handbook-undo:/course/{CELL}"]["code"] == "earlier = 1"
        expect(load(page, work)).to_contain_text("Already here: 1 answer and 2 edits.")


def test_a_bad_file_gets_its_cause_and_changes_nothing(visit):
    page = visit()
    check(page, "4.07")
    text, before = download(page), storage(page)
    work = json.loads(text) | {"answers": {"new": {"text": "1", "checked": True}}}
    for content, cause in (
        ("T,p\n1,2", "not a file of answers"),
        (text[:-20], "damaged"),
        ('{"cells": []}', "not a file of answers"),
        (json.dumps(work | {"edits": {CELL: {"code": 1}}}), "damaged"),
        (json.dumps(work | {"version": 2}), "newer edition"),
        (json.dumps(work | {"edits": None}), "damaged"),
        ("null", "not a file of answers"),
    ):
        expect(load(page, content)).to_contain_text(cause)
    page.locator(".saved-work input").evaluate("""(input) => {
        const chosen = new DataTransfer();
        chosen.items.add(new File([new Uint8Array(21e6)], "large.json"));
        input.files = chosen.files;
        input.dispatchEvent(new Event("change"));
    }""")
    expect(page.locator(".saved-work .report")).to_contain_text("too large")
    assert storage(page) == before


def test_without_storage_a_box_works_and_its_answer_can_be_downloaded(visit):
    block = """for (const name of ["getItem", "setItem", "removeItem"]) {
        const method = Storage.prototype[name];
        Storage.prototype[name] = function (key, ...rest) {
            if (key.startsWith("handbook")) throw new DOMException("", "SecurityError");
            return method.call(this, key, ...rest);
        };
    }"""
    page = visit(script=block)
    expect(check(page, "4.07")).to_have_text("Correct.")
    expect(page.locator(".unsaved").first).to_contain_text("does not save")
    work = json.loads(download(page))
    assert list(work["answers"].values()) == [{"text": "4.07", "checked": True}]
    work["edits"][CELL] = {"code": "x = 1", "version": "1"}
    expect(load(page, json.dumps(work))).to_contain_text("blocked or full")

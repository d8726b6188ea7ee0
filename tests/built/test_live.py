"""Cells that are edited and run on the page, in the site that `make site` built."""

import ast
import base64
import gzip
import io
import json
import re
import tomllib
from contextlib import contextmanager, redirect_stdout
from pathlib import Path
from unittest.mock import patch

import nbformat
import pytest
from playwright.sync_api import expect

from thermohelpers import OutOfRangeError, ValidityWarning, isentrope, liquid
from thermohelpers.exercises._answers import ANSWERS
from tools.browser import SITE

BOOK = Path(__file__).parents[2] / "book"
NOTEBOOKS = {path.stem: nbformat.read(path, 4) for path in sorted(BOOK.glob("*.ipynb"))}
PATIENCE = 180_000  # ms; Python starts slowly on a busy machine


def tagged(name, *tags):
    return [c for c in NOTEBOOKS[name].cells if set(tags) <= set(c.metadata.get("tags", []))]


EDITABLE = ("example", "own-case", "python")
PAGES = [name for name in NOTEBOOKS if any(tagged(name, tag) for tag in EDITABLE)]
FIRST = PAGES[0]


class Editor:
    def __init__(self, page, selector=".tag_own-case", index=0):
        self.page, self.cell = page, page.locator(selector).nth(index)
        self.text = self.cell.get_by_role("textbox", name="Python code")
        self.status = self.cell.get_by_role("status")
        self.preview = self.cell.locator(".live-preview")
        self.output = self.cell.locator(".live-output")

    def button(self, name):
        return self.cell.get_by_role("button", name=name, exact=True)

    def open(self):
        if not self.text.count():
            self.button("Edit").click()
            self.text.wait_for()
        return self

    def fill(self, code):
        self.open().text.press("ControlOrMeta+a")
        self.page.keyboard.insert_text(code)

    def code(self):
        """The whole text, since CodeMirror draws only the lines that are near the screen."""
        read = """async (box) => {
            const url = new URL("../_static/live/vendor/codemirror.js", location);
            return (await import(url)).EditorView.findFromDOM(box).state.doc.toString();
        }"""
        return self.open().text.evaluate(read)

    def start(self, code=None):
        self.open()
        if code is not None:
            self.fill(code)
        self.button("Run").click()

    def wait(self):
        expect(self.cell.locator(".live")).to_have_attribute("data-state", "idle", timeout=PATIENCE)

    def run(self, code=None):
        """Gives what was printed."""
        self.start(code)
        self.wait()
        return "".join(self.shown(".stream pre"))

    def shown(self, selector):
        return self.output.locator(selector).all_text_contents()


@contextmanager
def visit(chromium, site, name, script="", **options):
    """A page in a new profile. Afterwards, fails on a script error or an outside request."""
    with chromium.new_context(**options) as context:
        faults = []

        def refuse(route):
            faults.append(f"outside request: {route.request.url}")
            route.abort()

        context.route(lambda url: not url.startswith(f"{site}/"), refuse)
        context.on("weberror", lambda error: faults.append(str(error.error)))
        context.add_init_script(script)
        page = context.new_page()
        page.asked = []
        context.on("request", lambda request: page.asked.append(request.url))
        page.goto(f"{site}/book/{name}.html")
        yield page
    assert faults == []


def installed(name, code):
    """What the installed package prints, after the cells that the page shares."""
    shared = tagged(name, "shared")
    before = [cell.source for cell in tagged(name, "imports") + shared] if shared else []
    with redirect_stdout(io.StringIO()) as printed, patch("thermohelpers.plots._display"):
        exec("\n".join([*before, code]), {})
    return printed.getvalue()


def stored(cell):
    return "".join(output.get("text", "") for output in cell.outputs)


def up_to_the_first_print(code):
    first = next(line for line in ast.parse(code).body if "print(" in ast.unparse(line))
    return "\n".join(code.splitlines()[: first.end_lineno])


def edited(code):
    """The own case with the first number in a `Q_` raised by 1 %, or else its first decimal."""
    for pattern in (r"(?<=Q_\()[1-9][\d.]*", r"(?<== )\d+\.\d+"):
        new, count = re.subn(pattern, lambda found: f"{1.01 * float(found[0]):g}", code, count=1)
        if count:
            return new
    raise ValueError("This own case has no number to change.")


@pytest.mark.parametrize("name", PAGES)
def test_the_cells_of_a_page_give_what_the_installed_package_gives(chromium, live_site, name):
    with visit(chromium, live_site, name) as page:
        own_cases, problems = tagged(name, "own-case"), tagged(name, "answer", "python")
        buttons = page.get_by_role("button", name="Edit", exact=True)
        examples = tagged(name, "example")
        expect(buttons).to_have_count(len(examples) + len(own_cases) + len(problems))
        expect(page.locator("form.answer")).to_have_count(len(tagged(name, "answer")))
        assert [url for url in page.asked if re.search("/pyodide/|worker|codemirror", url)] == []

        for index, cell in enumerate(own_cases):
            editor = Editor(page, index=index).open()
            assert editor.code() == cell.source
            editor.wait()
            announced = [url for url in page.asked if url.endswith(".whl")]
            # A library that only the diagram needs is fetched later, as scipy is in chapter 6.
            assert editor.run(up_to_the_first_print(cell.source))
            late = [url for url in page.asked if url.endswith(".whl")][len(announced) :]
            assert not any(re.search("numpy|scipy|pint|coolprop", url) for url in late)
            assert editor.run(cell.source) == stored(cell)
            assert editor.shown(".live-error, .live-warning") == []
            book = editor.cell.locator("> .cell_output")
            expect(book).to_be_hidden()
            assert editor.shown("table") == book.locator("table").all_text_contents()
            assert len(editor.shown("img")) == book.locator("img").count()
            code = edited(cell.source)
            assert editor.run(code) == installed(name, code) != stored(cell)

        for index, cell in enumerate(examples):
            editor = Editor(page, ".tag_example", index)
            assert editor.code() == cell.source
            assert editor.run() == stored(cell)
            assert editor.shown(".live-error, .live-warning") == []

        for index, cell in enumerate(problems):
            editor = Editor(page, ".tag_python", index)
            assert editor.run() == stored(cell)
            assert editor.shown(".live-error, .live-warning") == []
            code = editor.code()
            label = re.search(r'check\("([\w-]+)", None\)', code)
            right = f'check("{label[1]}", {float(ANSWERS[label[1]]().value)})'
            assert editor.run(code.replace(label[0], right)).endswith("Correct.\n")


def test_the_plain_book_has_no_editor():
    pages = [(SITE / "book" / f"{name}.html").read_text("utf-8") for name in PAGES]
    assert not any('class="live"' in page or "editor.js" in page for page in pages)


@pytest.fixture(scope="module")
def editor(chromium, live_site):
    """One editor, and so one Python, for the tests that do not need a new one."""
    with visit(chromium, live_site, FIRST) as page:
        yield Editor(page).open()


def test_a_library_is_fetched_only_when_it_is_imported(editor):
    editor.run()
    assert not any("openpyxl" in url or "ipython" in url for url in editor.page.asked)
    code = "print(__import__('openpyxl').utils.get_column_letter(28))"
    editor.page.context.route("**/openpyxl-*", lambda route: route.abort(), times=1)
    editor.run(code)
    assert "press Run to try again" in editor.shown(".live-error")[0]
    assert editor.run(f"print('once')\n{code}") == "once\nAB\n"


def test_every_pure_fluid_boils_as_in_the_installed_package(editor):
    code = """from thermohelpers import realfluid
for c in map(realfluid.constants, realfluid.names()):
    if c.pure:
        print(realfluid.state(c.name, p=(c.p_triple + c.p_critical) / 2, x=0).T)"""
    here, there = (list(map(float, t.split())) for t in (installed(FIRST, code), editor.run(code)))
    assert there == pytest.approx(here, rel=1e-9)


@pytest.mark.parametrize(("fluid", "T"), [("MD3M", 205), ("PropyleneGlycol", 227)])
def test_a_shortened_saturation_line_is_not_extrapolated(editor, fluid, T):
    editor.run(f"from thermohelpers import realfluid\nrealfluid.state({fluid!r}, T={T}, x=0)")
    assert editor.shown(".live-error")[0].startswith("OutOfRangeError")


def test_a_bad_input_shows_its_message_and_its_line(editor):
    with pytest.raises(OutOfRangeError) as refusal:
        isentrope.two_phase("water", p=1e5, x=5)
    line = 'isentrope.two_phase("water", p=1e5, x=5)'
    assert editor.run(f"from thermohelpers import isentrope\nprint(1, end='')\n{line}") == "1"
    assert editor.shown(".live-error") == [f"OutOfRangeError: {refusal.value}\nLine 3: {line}"]
    expect(editor.cell.locator(".live-error-line")).to_have_text(line)
    expect(editor.status).to_have_text("Stopped by an error in line 3.")
    editor.run("x = 0,75")
    expect(editor.status).to_have_text("Done.")
    expect(editor.cell.locator(".live-error-line")).to_have_count(0)
    assert "use a decimal point: 0.75" in editor.shown(".live-warning")[0]


def test_html_output_has_no_scripts(editor):
    html = "<b onclick='print()'>bold</b><script>print()</script>"
    editor.run(f"from IPython.display import HTML\nHTML({html!r})")
    assert editor.output.locator(".text_html").inner_html() == "<b>bold</b>"


@pytest.mark.parametrize(
    ("code", "pattern"),
    [
        ("a = 1\nb = (", r"SyntaxError: .*\nLine 2: b = \("),
        ("def f():\n    1 / 0\nf()", r"ZeroDivisionError: .*\nLine 2: 1 / 0"),
        ("import no_such_library", r"ModuleNotFoundError: .*\nLine 1: .*"),
        ("input()", r"RuntimeError: input\(\) does not work.*\nLine 1: .*"),
        ("raise SystemExit(3)", r"SystemExit: 3\nLine 1: .*"),
    ],
)
def test_an_error_is_short(editor, code, pattern):
    editor.run(code)
    (error,) = editor.shown(".live-error")
    assert re.fullmatch(pattern, error)


def test_each_run_has_fresh_names_and_repeats_its_warnings(editor):
    with pytest.warns(ValidityWarning) as caught:
        liquid.entropy("water", T=620, p=20e6)
    code = "from thermohelpers import liquid\ns = liquid.entropy('water', T=620, p=20e6)"
    for _ in range(2):
        editor.run(code)
        assert editor.shown(".live-warning") == [f"ValidityWarning: {w.message}" for w in caught]
    editor.run("s")
    assert editor.shown(".live-error")[0].startswith("NameError")


def test_printed_text_stays_text(editor):
    text = r"<b>bold</b> &amp; $x$ \(y\)"
    code = f"import warnings\nt = {text!r}\nprint(t)\nwarnings.warn(t)\nraise ValueError(t)"
    editor.run(code)
    editor.page.evaluate("MathJax.typesetPromise()")
    assert editor.output.text_content().count(text) == 3
    assert editor.shown("b, mjx-container") == []


def test_a_cell_may_end_in_a_table_a_record_or_markdown(editor):
    editor.run("from thermohelpers.lesson import table\ntable({'<i>T': [300.0]})")
    assert editor.shown("th, td") == ["<i>T", "300"]
    code = "from thermohelpers import isentrope\nisentrope.two_phase('water', p=1e5, x=0.5)"
    assert editor.run(code) == f"{isentrope.two_phase('water', p=1e5, x=0.5)!r}\n"
    editor.run("from IPython.display import Markdown\nMarkdown('**Hot** at $T_c$')")
    assert editor.shown("strong") == ["Hot"]
    expect(editor.output.locator("mjx-container")).to_have_count(1)


def test_the_books_data_can_be_read(editor):
    name = "tables/water-ideal-liquid.csv"
    code = f"from thermohelpers.lesson import data_file\nprint(data_file({name!r}).read_bytes())"
    assert ast.literal_eval(editor.run(code)) == (BOOK.parent / "data" / name).read_bytes()


@pytest.mark.parametrize(
    "code",
    [
        "from thermohelpers import plots\nax = plots.figure()\nax.plot([1, 2])\nplots.show(ax)",
        "import matplotlib.pyplot as plt\nplt.plot([1, 2])\nplt.show()",
        "import matplotlib.pyplot as plt\nplt.plot([1, 2]);",
    ],
)
def test_a_figure_is_shown_once(editor, code):
    assert editor.run(code) == ""
    assert editor.shown(".live-error, .live-warning") == []
    assert editor.output.locator("img").evaluate("i => i.decode().then(() => i.naturalWidth)") > 500


def test_a_slider_is_drawn_on_every_run(editor):
    code = """from thermohelpers import plots
plots.slider(lambda a: {"y": ([0, 1], [0, a])}, [1, 2], label="a", start=1,
             xlabel="x", ylabel="y", ylim=(0, 2))"""
    for _ in range(2):
        editor.run(code)
        expect(editor.output.locator(".drawn .curve")).to_have_count(1)
        editor.output.get_by_role("slider", name="Values at x").press("End")
        editor.output.get_by_role("slider", name="a", exact=True).press("ArrowRight")
        expect(editor.output.locator(".slider li")).to_have_text("y: 2")
        assert editor.output.locator(".slider").bounding_box()["height"] > 400


def test_stop_ends_an_endless_loop_that_prints(editor):
    editor.start("while True:\n    print('again')")
    expect(editor.output).to_contain_text("The rest is left out", timeout=PATIENCE)
    editor.button("Stop").click()
    expect(editor.status).to_have_text("Stopped.")
    assert editor.run("print(6 * 7)") == "42\n"


def test_a_download_shows_its_size_and_can_be_stopped_or_fail(chromium, live_site):
    with visit(chromium, live_site, FIRST) as page:
        editor = Editor(page)
        page.context.route("**/*.wasm*", lambda route: None, times=1)  # it never arrives
        with page.context.expect_event("request", lambda asked: ".wasm" in asked.url):
            editor.start()
        expect(editor.status).to_have_text(re.compile(r"Downloading: [\d.]+ of \d\d\.\d MB"))
        expect(editor.cell.get_by_role("progressbar")).to_be_visible()
        editor.button("Stop").click()
        expect(editor.status).to_have_text("Stopped.")
        for lost in ("worker.js", "pyodide.mjs", "*.wasm", "numpy-*"):
            page.context.route(f"**/{lost}*", lambda route: route.fulfill(status=503))
            editor.run()
            assert "press Run to try again" in editor.shown(".live-error")[0]
            page.context.unroute(f"**/{lost}*")
        assert editor.run("print(6 * 7)") == "42\n"


def test_an_edit_survives_a_reload_until_reset(chromium, live_site):
    with visit(chromium, live_site, FIRST) as page:
        editor = Editor(page).open()
        editor.fill("mine = 1")
        page.reload()
        expect(editor.preview).to_have_text("mine = 1")
        assert page.workers == []
        (slot,) = page.evaluate("Object.keys(localStorage).filter(key => key.includes('own-case'))")
        assert "/handbook/" in slot

        older = """key => localStorage[key] = '{"code": "mine = 1", "version": "older"}'"""
        page.evaluate(older, slot)
        page.reload()
        expect(editor.preview).to_have_text("mine = 1")
        expect(editor.status).to_contain_text("The book's text has changed")

        editor.button("Reset").click()
        assert editor.preview.text_content() == tagged(FIRST, "own-case")[0].source
        expect(editor.cell.locator("> .cell_output")).to_be_visible()
        page.reload()
        expect(editor.button("Edit")).to_be_visible()
        expect(editor.preview).to_have_count(0)


def test_an_edit_of_a_released_cell_keeps_its_shared_code_until_reset(chromium, live_site):
    edits = Path(__file__).parents[1] / "book/released_edits.toml"
    edit = tomllib.loads(edits.read_text(encoding="utf-8"))["edit"][0]
    with visit(chromium, live_site, "9-flow-solver") as page:
        store = "edit => localStorage[`handbook:/handbook/${edit.key}`] = JSON.stringify(edit)"
        page.evaluate(store, edit)
        page.reload()
        editor = Editor(page)
        editor.fill(edit["code"] + "# edited again")
        page.reload()
        assert editor.run() == edit["printed"]
        editor.button("Reset").click()
        assert editor.run() == stored(tagged("9-flow-solver", "own-case")[0])


def test_it_works_by_keyboard_on_a_dark_phone_without_storage(chromium, live_site):
    # Only for our keys: the theme's own scripts stop with an error when storage is refused.
    refused = """for (const name of ["getItem", "setItem", "removeItem"]) {
        const usual = Storage.prototype[name];
        Storage.prototype[name] = function (key, value) {
            if (key.startsWith("handbook:")) throw new DOMException("", "SecurityError");
            return usual.call(this, key, value);
        };
    }"""
    phone = {"viewport": {"width": 360, "height": 700}, "color_scheme": "dark"}
    with visit(chromium, live_site, FIRST, refused, **phone) as page:
        editor, keys = Editor(page), page.keyboard
        editor.button("Edit").press("Enter")
        expect(editor.text).to_be_focused()
        keys.press("ControlOrMeta+a")
        keys.type("for n in [8]:\nprint('wide ' * 40, n / 2)")
        for key in ("ArrowLeft", "ArrowRight", "Shift+Enter", "Escape", "Tab", "ArrowRight"):
            keys.press(key)
        editor.wait()
        assert editor.shown(".stream pre") == ["wide " * 40 + " 4.0\n"]
        expect(editor.button("Run")).to_be_focused()
        assert page.evaluate("document.documentElement.scrollWidth") <= 360


# Where Python is not the subject, this stands in for the worker, and lists what it was sent.
NO_PYTHON = """window.sent = [];
window.Worker = class {
    postMessage(job) {
        sent.push(job);
        if (job.key) setTimeout(() => this.onmessage?.({ data: { type: "done" } }));
    }
    terminate() {}
};
window.persisted = 0;
if (navigator.storage) navigator.storage.persist = async () => ++persisted;"""
SAVED = "Object.entries(localStorage).filter(([key]) => key.startsWith('handbook:'))"


def saved(page):
    return {key: json.loads(edit)["code"] for key, edit in page.evaluate(SAVED)}


def fragment(code, key=f"book/{FIRST}#own-case-1"):
    packed = gzip.compress(json.dumps({"key": key, "version": "", "code": code}).encode())
    return "#code=" + base64.urlsafe_b64encode(packed).decode().rstrip("=")


@pytest.fixture
def page(chromium, live_site):
    with visit(chromium, live_site, FIRST, NO_PYTHON) as opened:
        yield opened


def test_an_example_is_saved_under_its_name_and_reset_can_be_undone(page):
    editor, mine = Editor(page, ".tag_example", 1), "mine = 1"
    kept = {f"handbook:/handbook/book/{FIRST}#example-1-2": mine}
    editor.fill(mine)
    assert saved(page) == kept
    assert page.evaluate("persisted") == 1
    editor.button("Reset").click()
    assert saved(page) == {}
    editor.text.press("ControlOrMeta+z")
    assert saved(page) == kept
    editor.button("Reset").click()
    editor.button("Reset").click()
    page.reload()
    editor.fill("later = 2")
    editor.button("Undo reset").click()
    assert (editor.code(), saved(page)) == (mine, kept)
    editor.button("Show my other edit").click()
    assert editor.code() == "later = 2"


# CodeMirror stops its parser after 20 ms. With this clock that time is over at once.
SLOW_DEVICE = "() => { const now = Date.now; let lag = 0; Date.now = () => now() + (lag += 25); }"


@pytest.mark.parametrize("is_slow", [False, True])
def test_completion_help_colours_and_tab(page, is_slow):
    if is_slow:
        page.evaluate(SLOW_DEVICE)
    editor, keys = Editor(page), page.keyboard
    start = "from thermohelpers import realfluid as rf, semiideal\n"
    start += "import numpy as np\nfrom scipy.optimize import brentq\n"
    start += "steam = rf.state('water', p=1e5, x=1)\n"
    editor.open().button("Help").click()
    editor.fill(start + "rf.state('water', ")
    expect(editor.cell.locator(".live-help")).to_contain_text("rf.state(fluid, *,")
    editor.fill(start + "brentq(")
    expect(editor.cell.locator(".live-help")).to_contain_text("brentq(f, a, b,")
    assert editor.cell.locator(".tok-keyword").first.text_content() == "from"
    for typed, rest in {
        "from thermohelpers import normv": "olume",
        "rf.const": "ants",
        "steam.pha": "se",
        "semiideal.gas('air').isentropic_p": "ressure",
        "rf.state('water', refer": "ence=",
        "stea": "m",
        "np.linsp": "ace",
        "from scipy.integ": "rate",
        "from math import sqr": "t",
        "brentq(abs, 0, 1, maxi": "ter=",
    }.items():
        editor.fill(start + typed[:-1])
        keys.type(typed[-1])
        expect(editor.cell.get_by_role("option").first).to_contain_text(rest)
        keys.press("Tab")
        assert editor.code() == start + typed + rest
    editor.fill("1")
    keys.press("Tab")
    assert editor.code() == "    1"


def test_a_link_shows_its_code_and_leaves_the_readers_edit_alone(page):
    editor, code = Editor(page), "print('<b>°C</b> $x$')"
    editor.fill(code)
    page.evaluate("() => { navigator.clipboard.writeText = () => Promise.reject(); }")
    editor.button("Share").click()
    expect(editor.status).to_contain_text("Copy the link")
    link = editor.cell.get_by_label("Link to this code").input_value()
    editor.fill("mine = 1")
    mine = saved(page)
    page.goto("about:blank")
    page.goto(link)
    expect(editor.cell.get_by_text("This code came from a link")).to_be_in_viewport()
    assert editor.preview.text_content() == code
    editor.fill(code + " # changed")
    assert "°C</b>" not in json.dumps(page.evaluate("sent"), ensure_ascii=False)
    editor.run()
    assert page.evaluate("sent.findLast(job => job.key).code") == code + " # changed"
    editor.button("Back to my edit").click()
    editor.text.press("ControlOrMeta+z")
    assert (editor.code(), saved(page)) == ("mine = 1", mine)

    page.goto(link)
    editor.button("Replace my edit with this code").click()
    assert list(saved(page).values()) == [code]
    editor.button("Show my other edit").click()
    assert saved(page) == mine


def test_a_bad_link_gets_a_message(page):
    address, good = page.url, fragment("x = 1")
    for bad, message in [
        (good[:-6], "damaged"),
        ("#code=" + "A" * 20_000, "too long"),
        (good[:30] + good[30:40].swapcase() + good[40:], "damaged"),
        (fragment(" " * 1_000_000), "too long"),
        ("#code=%<b>", "damaged"),
        (fragment("<b>x</b>", key="gone"), "does not have. Its code is:<b>x</b>"),
        (fragment(["x"]), "damaged"),
    ]:
        page.goto(address + bad)
        expect(page.locator(".live-link-error")).to_contain_text(message)
    page.reload()
    expect(page.locator(".live-link-error")).to_be_in_viewport()
    expect(page.locator(".live.open")).to_have_count(0)
    editor = Editor(page)
    editor.fill("x = 1\n" * 20 + "#" * 100_000)
    editor.button("Share").click()
    expect(editor.status).to_contain_text("too long for a link")

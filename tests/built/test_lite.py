"""The notebooks in JupyterLite, as the site serves it."""

import re
import shutil
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import nbformat
import pytest
from playwright.sync_api import expect

from thermohelpers.exercises._folded import NOTE
from tools import lite, serve

ROOT = Path(__file__).parents[2]
NOTEBOOKS = sorted(path.stem for path in ROOT.glob("book/*.ipynb"))
FIRST = NOTEBOOKS[0]
PATIENCE = 300_000  # ms: Python starts slowly on a busy machine
PROGRESS_BAR = re.compile(r"[^\r\n]*\d+/\d+ \[\d\d:[^\]]*\]")
PICTURE = re.compile(r"!\[|\{(figure|image)\}|<img")
SECOND_PRINTING = "![A pump](new/pump.svg)\n\n```{figure} new/pump.svg\nA pump\n```"
PANEL = "jupyterapp.shell.currentWidget"


@contextmanager
def first_visit(chromium, site, width=1300):
    """A page that must ask for nothing outside the site, and the addresses that it asks for."""
    asked = []
    with chromium.new_context(viewport={"width": width, "height": 900}) as context:
        context.set_default_timeout(PATIENCE)
        context.on("request", lambda request: asked.append(request.url))
        yield context.new_page(), asked
    assert {urlsplit(url).netloc for url in asked} - {""} == {urlsplit(site).netloc}


@pytest.fixture
def page(chromium, live_site):
    with first_visit(chromium, live_site) as (page, _):
        yield page


@pytest.fixture(scope="module")
def running(chromium, live_site):
    """A page and a kernel for many notebooks, since starting Python takes most of the time."""
    with first_visit(chromium, live_site) as (page, asked):
        page.goto(f"{live_site}/lite/lab/index.html?path=book/browser.md")
        page.wait_for_function(f"window.jupyterapp && {PANEL}?.context?.isReady")
        page.evaluate(
            """async () => {
                const session = await jupyterapp.serviceManager.sessions.startNew(
                    {name: "", path: "book/tests", type: "console", kernel: {name: "python"}});
                window.kernel = session.kernel;
            }"""
        )
        yield page
        assert any("/pyodide/numpy" in url for url in asked)  # the kernel's requests are seen too


def open_notebook(page, site, name):
    page.goto(f"{site}/book/{name}.html")
    page.get_by_role("link", name="Open as a notebook").click()
    wait_for(page, name)


def wait_for(page, name):
    page.wait_for_function(
        f"window.jupyterapp && {PANEL}?.context?.path == 'book/{name}.ipynb'"
        f" && {PANEL}.context.isReady && {PANEL}.sessionContext.session?.kernel"
    )


def command(page, name):
    """Not awaited in the page, which would wait for ever if the kernel crashed."""
    start = """name => {
        window.isDone = false;
        jupyterapp.commands.execute(name).then(() => window.isDone = true);
    }"""
    page.evaluate(start, name)
    page.wait_for_function("window.isDone", polling=50)


def cells(page):
    saved = page.evaluate(f"JSON.stringify({PANEL}.model.toJSON())")
    return nbformat.reads(saved, as_version=4).cells


def stored(name):
    return nbformat.read(ROOT / f"book/{name}.ipynb", as_version=4).cells


def tagged(notebook_cells, tag):
    return [i for i, cell in enumerate(notebook_cells) if tag in cell.metadata.get("tags", ())]


def go_to(page, index):
    page.evaluate(
        f"i => {PANEL}.content.scrollToItem({PANEL}.content.activeCellIndex = i, 'center')", index
    )
    return page.locator(".jp-Notebook:visible .jp-Cell.jp-mod-active")


def type_into(page, index, code):
    go_to(page, index).locator(".cm-content").click()
    page.keyboard.press("ControlOrMeta+a")
    page.keyboard.insert_text(code)


def text(cell):
    """All that a cell shows as text. Only a progress bar may differ from run to run."""
    parts = []
    for output in cell.get("outputs", ()):
        if output.output_type == "error":
            parts.append(f"{output.ename}: {output.evalue}")
        elif output.get("name") == "stderr":
            parts.append(PROGRESS_BAR.sub("", output.text).replace("\x1b[A", "").strip())
        elif output.output_type == "stream":
            parts.append(output.text)
        else:
            parts += [output.data[kind] for kind in sorted(output.data) if kind.startswith("text/")]
    return "".join(parts)


# Two classes, which two workers can share.
class TestOddNotebooks:
    @pytest.mark.parametrize("name", NOTEBOOKS[::2])
    def test_runs_through_to_its_stored_outputs(self, running, name):
        run_through(running, name)


class TestEvenNotebooks:
    @pytest.mark.parametrize("name", NOTEBOOKS[1::2])
    def test_runs_through_to_its_stored_outputs(self, running, name):
        run_through(running, name)


def run_through(page, name):
    book = stored(name)
    solutions = tagged(book, "solution")
    page.evaluate(
        """async path => {
            await kernel.requestExecute({code: "%reset -f"}).done;
            await jupyterapp.commands.execute("docmanager:open", {path, kernel: {id: kernel.id}});
        }""",
        f"book/{name}.ipynb",
    )
    wait_for(page, name)
    assert page.evaluate(f"{PANEL}.sessionContext.session.kernel.id == kernel.id")
    command(page, "notebook:clear-all-cell-outputs")
    assert not any(map(text, cells(page)))
    command(page, "notebook:run-all-cells")
    assert list(map(text, cells(page))) == [
        f"{NOTE}\n" if i in solutions else text(cell) for i, cell in enumerate(book)
    ]

    prose = page.locator(".jp-Notebook:visible .jp-MarkdownCell .myst")
    expect(prose).to_have_count(sum(cell.cell_type == "markdown" for cell in book))
    words = " ".join(prose.all_text_contents())  # inner text would skip what is off the screen
    assert book[0].source.splitlines()[0].removeprefix("# ") in words
    assert not re.findall(r"\{\w+\}`|```|:label:|\$|\?\?", words)
    assert prose.locator("details:not([open])").count() >= len(solutions)

    for i in solutions:
        go_to(page, i).locator(".jp-InputPlaceholder .jp-Placeholder-content").click()
        command(page, "notebook:run-cell")
        assert text(cells(page)[i]) == text(book[i])

    for i, cell in enumerate(book):
        if any("plotly" in "".join(output.get("data", ())) for output in cell.get("outputs", ())):
            shown = go_to(page, i)
            move_slider(shown)
            command(page, "notebook:run-cell")
            move_slider(shown)
        elif cell.cell_type == "markdown" and PICTURE.search(cell.source):
            expect(go_to(page, i).locator("img").first).not_to_have_js_property("naturalWidth", 0)


def move_slider(cell):
    expect(cell.locator(".js-plotly-plot .main-svg").first).to_have_attribute("height", "470")
    assert cell.locator(".jp-OutputArea").bounding_box()["height"] >= 470
    rail, curves = cell.locator(".slider-rail-touch-rect"), cell.locator(".scatterlayer")
    rail.click(position={"x": 12, "y": 10}, force=True)
    expect(cell.locator(".slider-grip-rect")).to_be_visible()
    before = curves.inner_html()
    rail.click(position={"x": rail.bounding_box()["width"] - 12, "y": 10}, force=True)
    expect(curves).not_to_have_js_property("innerHTML", before)


def test_a_student_uploads_a_table_and_downloads_the_result(page, live_site, tmp_path):
    table = tmp_path / "my-oil.csv"
    table.write_text("T [°C],cp [J/(kg K)],rho [kg/m3]\n" + "".join(
        f"{t},2000,{900 - t / 2}\n" for t in range(0, 101, 10)
    ), encoding="utf-8")  # fmt: skip
    open_notebook(page, live_site, FIRST)
    with page.expect_file_chooser() as chooser:
        page.get_by_title("Upload Files").first.click()
    chooser.value.set_files(table)
    expect(page.locator(".jp-DirListing")).to_contain_text(table.name)

    (own,) = tagged(stored(FIRST), "own-case")
    code = (
        "import time\n"
        "from thermohelpers import liquid\n"
        "from thermohelpers._core.progress import progress\n"
        "for pause in progress([2.1, 0], 'slow'): time.sleep(pause)\n"
        f"oil = liquid.from_table('{table.name}')\n"
        "s = liquid.entropy(oil, T=300, p=1e5)\n"
        "print(f'{liquid.entropy(oil, T=350, p=1e5) - s:.0f}')"
    )
    type_into(page, own, code)
    command(page, "notebook:run-cell")
    command(page, "docmanager:save")
    with page.expect_download() as download:
        page.locator(".jp-NotebookPanel-toolbar [data-command='docmanager:download']").click()
    cell = nbformat.read(download.value.path(), as_version=4).cells[own]
    assert cell.source == code
    assert cell.outputs[0].name == "stderr"  # where the bar was
    assert text(cell) == "308\n"  # 2000 ln(350/300), and no warning from the bar

    with page.context.expect_page() as opened:
        page.get_by_text("Saving and fresh copies").click()
    expect(opened.value.locator("#the-whole-notebook")).to_contain_text("fresh copy")


def read_without_python(page, site):
    page.context.route("**/pyodide/**", lambda route: None)  # never answered
    page.goto(f"{site}/lite/lab/index.html?path=book/{FIRST}.ipynb")
    prose = page.locator(".jp-Notebook .jp-MarkdownCell .myst").first
    expect(prose).to_be_attached()
    return prose


def test_a_phone_gives_its_width_to_the_notebook(chromium, live_site):
    with first_visit(chromium, live_site, width=390) as (page, _):
        prose = read_without_python(page, live_site)
        page.wait_for_function(f"{PANEL}.node.offsetWidth > 300")
        assert prose.bounding_box()["width"] > 250
        files = page.locator(".jp-DirListing")
        expect(files).to_be_hidden()
        page.locator(".jp-SideBar [data-id=filebrowser]").click()
        expect(files).to_be_visible()


def test_a_notebook_opens_without_a_script_error(page, live_site):
    errors = []
    page.on("pageerror", lambda error: errors.append(error.stack))
    expect(read_without_python(page, live_site)).to_be_visible()
    page.evaluate("new Promise(requestIdleCallback).then(() => {})")
    assert errors == []
    expect(page.locator(".jp-DirListing")).to_be_visible()  # a wide screen keeps the list


def stored_in_browser(page, index):
    get = f"jupyterapp.serviceManager.contents.get('book/{FIRST}.ipynb', {{content: true}})"
    return page.evaluate(get)["content"]["cells"][index]["source"]


def start_slow_save(page):
    """Save as the timer does. The file is written, but the save ends only with finishSave()."""
    page.evaluate(
        f"""() => new Promise(isWritten => {{
            const contents = jupyterapp.serviceManager.contents, save = contents.save;
            contents.save = async (...values) => {{
                contents.save = save;
                const file = await contents.save(...values);
                await new Promise(finish => {{ window.finishSave = finish; isWritten(); }});
                return file;
            }};
            window.slowSave = {PANEL}.context.save();
        }})"""
    )


@pytest.mark.parametrize("then", ["waits", "presses Ctrl+S"])
def test_an_edit_during_an_automatic_save_is_kept(page, live_site, then):
    read_without_python(page, live_site)
    (own,) = tagged(stored(FIRST), "own-case")
    type_into(page, own, "my_edit = 1")
    start_slow_save(page)
    type_into(page, own, "my_edit = 2")
    if then == "presses Ctrl+S":
        page.keyboard.press("ControlOrMeta+s")
        page.wait_for_timeout(1000)  # in which a second save would meet the first one's file
    page.evaluate("finishSave(), slowSave")
    page.wait_for_function(f"!{PANEL}.model.dirty")
    assert page.locator(".jp-Dialog").count() == 0
    assert stored_in_browser(page, own) == "my_edit = 2"


def test_a_save_asks_before_it_overwrites_the_work_of_another_tab(page, live_site):
    read_without_python(page, live_site)
    (own,) = tagged(stored(FIRST), "own-case")
    page.evaluate(
        f"""async i => {{
            const context = {PANEL}.context, content = context.model.toJSON();
            await context.save();
            await new Promise(later => setTimeout(later, 1000));  // JupyterLab allows 0.5 s
            content.cells[i].source = "my_edit = 1";
            await jupyterapp.serviceManager.contents.save(
                context.path, {{type: "notebook", format: "json", content}});
            context.model.sharedModel.cells[i].setSource("my_edit = 2");
            context.save().catch(() => {{}});
        }}""",
        own,
    )
    dialog = page.locator(".jp-Dialog")
    expect(dialog).to_contain_text("File Changed")
    dialog.get_by_role("button", name="Cancel").click()
    assert stored_in_browser(page, own) == "my_edit = 1"

    page.evaluate(f"void {PANEL}.context.save()")  # a cancelled save does not block the next one
    dialog.get_by_role("button", name="Overwrite").click()
    page.wait_for_function(f"!{PANEL}.model.dirty")
    assert stored_in_browser(page, own) == "my_edit = 2"


def test_saved_edits_outlive_a_newer_site(chromium, newer_site):
    address, publish = newer_site
    with first_visit(chromium, address) as (page, _):
        page.goto(f"{address}/lite/lab/index.html?path=book/{FIRST}.ipynb")
        wait_for(page, FIRST)
        (own,) = tagged(stored(FIRST), "own-case")
        type_into(page, own, "my_edit = 1")
        page.keyboard.press("ControlOrMeta+s")
        page.wait_for_function(f"!{PANEL}.model.dirty")

        publish(SECOND_PRINTING)
        page.reload()
        wait_for(page, FIRST)
        assert cells(page)[own].source == "my_edit = 1"
        command(page, "docmanager:save")

        # The way to a fresh copy that book/browser.md gives.
        files = page.locator(".jp-DirListing")
        files.get_by_text(f"{FIRST}.ipynb").click(button="right")
        page.locator(".lm-Menu").get_by_text("Rename", exact=True).click()
        page.keyboard.type("mine\n")
        wait_for(page, "mine")
        assert cells(page)[own].source == "my_edit = 1"
        files.get_by_text(f"{FIRST}.ipynb").dblclick()
        wait_for(page, FIRST)
        assert cells(page)[0].source == SECOND_PRINTING
        pictures = go_to(page, 0).locator("img")
        expect(pictures).to_have_count(2)
        for picture in pictures.all():
            expect(picture).to_have_js_property("naturalWidth", 40)
        assert cells(page)[own].source == stored(FIRST)[own].source


@pytest.fixture
def newer_site(tmp_path, monkeypatch):
    """JupyterLite alone, and a function that builds it anew with another first cell."""
    source, site = tmp_path / "source", tmp_path / "site"
    for name in ("book", "data"):
        shutil.copytree(ROOT / name, source / name)
    shutil.copy(ROOT / "_toc.yml", source)
    shutil.copytree(ROOT / "_build/site/lite", site / "lite")
    monkeypatch.setattr(lite, "ROOT", source)

    def publish(text):
        (source / "book/new").mkdir()
        (source / "book/new/pump.svg").write_text(
            '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><circle r="9"/></svg>'
        )
        notebook = nbformat.read(path := source / f"book/{FIRST}.ipynb", as_version=4)
        notebook.cells[0].source = text
        nbformat.write(notebook, path)
        lite.build(site)

    with serve.serve(site, under="/handbook") as address:
        yield address, publish


def test_only_the_site_with_a_runtime_has_buttons():
    for build, expected in (("site", NOTEBOOKS), ("html", [])):
        pages = sorted(ROOT.glob(f"_build/{build}/book/*.html"))
        assert pages
        link = r'"../lite/lab/index.html\?path=book/(.*?)\.ipynb"'
        found = {page.stem: re.findall(link, page.read_text(encoding="utf-8")) for page in pages}
        assert {name: to for name, to in found.items() if to} == {name: [name] for name in expected}
    assert not list(ROOT.glob("_build/site/lite/**/*.map"))

"""A chapter in JupyterLab, as `make lab` opens it."""

import json
import os
import re
import secrets
import subprocess
import sys
import time
from pathlib import Path

import pytest
from playwright.sync_api import expect

from thermohelpers.cli import main
from thermohelpers.exercises._folded import NOTE

CHAPTER = Path(__file__).parents[2] / "book/1-liquid-entropy.ipynb"
SETTINGS = {
    "notebook-extension/tracker": {"windowingMode": "none"},  # so that every cell is on the page
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
}


@pytest.fixture
def lab(tmp_path):
    main(["notebooks", str(tmp_path / "copy")])
    for name, values in SETTINGS.items():
        path = tmp_path / f"settings/@jupyterlab/{name}.jupyterlab-settings"
        path.parent.mkdir(parents=True)
        path.write_text(json.dumps(values))
    folders = {
        "JUPYTERLAB_SETTINGS_DIR": str(tmp_path / "settings"),
        "JUPYTERLAB_WORKSPACES_DIR": str(tmp_path / "workspaces"),
        "JUPYTER_RUNTIME_DIR": str(tmp_path),
        "JUPYTER_TOKEN": secrets.token_hex(),
    }
    options = [
        "--no-browser",
        "--allow-root",
        "--ip=127.0.0.1",
        "--LabApp.extension_manager=readonly",
    ]
    command = [sys.executable, "-m", "jupyterlab", *options]
    with subprocess.Popen(command, cwd=tmp_path / "copy", env=os.environ | folders) as server:
        try:
            while not (opener := next(tmp_path.glob("jpserver-*-open.html"), None)):
                assert server.poll() is None
                time.sleep(0.2)
            found = json.loads(opener.with_name(f"jpserver-{server.pid}.json").read_text())
            yield f"{found['url']}lab/tree/book/1-liquid-entropy.ipynb?token={found['token']}"
        finally:
            server.terminate()


def test_a_student_edits_their_own_case(chromium, lab):
    page = chromium.new_page(viewport={"width": 1300, "height": 900})
    page.goto(lab)
    notebook = page.locator(".jp-Notebook")
    expect(notebook).to_contain_text("s = 0 at 273.15 K and 429.25 kPa")
    expect(page.locator("#jp-main-statusbar")).to_contain_text("Idle")

    prose = notebook.locator(".jp-MarkdownCell")
    expect(prose.last).to_contain_text("Solution to Exercise", use_inner_text=True)
    assert not re.findall(r"\{\w+\}`|```|:label:|\$|\?\?", " ".join(prose.all_inner_texts()))
    assert notebook.locator(".katex").count() > 50

    expect(notebook.locator(".slider-rail-touch-rect")).to_be_visible()

    notebook.locator(".cm-line", has_text='my_fluid = "ammonia"').click(click_count=3)
    page.keyboard.insert_text('my_fluid = "water"\n')
    page.locator(".lm-MenuBar").get_by_text("Run", exact=True).click()
    page.locator(".lm-Menu").get_by_text("Run All Cells", exact=True).click()
    expect(notebook).to_contain_text("s = 0 at 273.15 K and 0.61121 kPa")
    expect(notebook.get_by_text(NOTE)).to_have_count(CHAPTER.read_text("utf-8").count('"solution"'))
    expect(notebook).not_to_contain_text("Correct.")

    curve = notebook.locator(".js-plotly-plot .scatterlayer .js-line").first
    before, rail = curve.get_attribute("d"), notebook.locator(".slider-rail-touch-rect")
    rail.click(position={"x": 12, "y": 10}, force=True)
    expect(curve).not_to_have_attribute("d", before)

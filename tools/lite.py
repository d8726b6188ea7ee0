"""JupyterLite for the site: the book's notebooks and data, on the site's own Pyodide."""

import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import nbformat

ROOT = Path(__file__).parent.parent
_NOT_FOR_READERS = shutil.ignore_patterns(".*", "_*", "*.py")

_CONFIG = {
    "appName": "Thermodynamics you can run",
    "exposeAppInBrowser": True,  # for lite_page.js and the tests
    # This toolbar measures a Markdown cell's rendered text as soon as the cell counts as rendered.
    # jupyterlab-myst attaches that text later, so the toolbar would throw a TypeError on opening.
    "disabledExtensions": ["@jupyterlab/cell-toolbar-extension"],
    "litePluginSettings": {
        "@jupyterlite/pyodide-kernel-extension:kernel": {
            "pyodideUrl": "./../pyodide/pyodide.mjs",  # only a leading ./ follows the sub-path
            "disablePyPIFallback": True,
        }
    },
}
_HELP = {
    "text": "Saving and fresh copies",
    "url": "../../book/browser.html#the-whole-notebook",
    "newBrowserTab": True,
}
_SETTINGS = {
    "@jupyterlab/docmanager-extension:plugin": {
        "autosaveInterval": 10,
        "defaultViewers": {"markdown": "Markdown Preview"},
    },
    "@jupyterlab/filebrowser-extension:browser": {"autoOpenUploads": False},
    "@jupyterlab/notebook-extension:panel": {
        "toolbar": [
            {"name": "interrupt", "disabled": True},  # it cannot stop a running cell
            {"name": "download", "command": "docmanager:download", "rank": 50},
            {"name": "help", "command": "help:open", "args": _HELP, "rank": 51},
        ]
    },
}


def build(site: Path) -> None:
    """Write `site`/lite, which finds Python in `site`/pyodide."""
    lite = site.resolve() / "lite"
    shutil.rmtree(lite, ignore_errors=True)
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        _copy_contents(folder / "files")
        _write(folder / "jupyter-lite.json", {"jupyter-config-data": _CONFIG})
        _write(folder / "overrides.json", _SETTINGS)
        command = [sys.executable, "-m", "jupyterlite_core", "build", f"--output-dir={lite}"]
        command += ["--apps=lab", "--no-sourcemaps", "--no-unused-shared-packages"]
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    if done.returncode:
        raise RuntimeError(f"JupyterLite could not be built:\n{done.stdout}{done.stderr}")
    page = lite / "lab/index.html"
    text = page.read_text(encoding="utf-8")
    script = Path(__file__).with_name("lite_page.js").read_text(encoding="utf-8")
    text = text.replace("</title>", f"</title><script>{script}</script>", 1)
    page.write_text(text, encoding="utf-8")


def _copy_contents(files: Path) -> None:
    for name in ("book", "data"):
        shutil.copytree(ROOT / name, files / name, ignore=_NOT_FOR_READERS)
    shutil.copy(ROOT / "_toc.yml", files)  # by which lesson.data_file knows a reader's own copy
    for path in files.rglob("*.ipynb"):
        # Reading joins each list of lines, which JupyterLite would show with commas between them.
        notebook = nbformat.read(path, as_version=4)  # type: ignore[no-untyped-call]
        for cell in notebook.cells:
            if cell.cell_type == "code":
                cell.metadata.trusted = True  # so that a stored slider works before any run
        _write(path, notebook)


def _write(path: Path, content: object) -> None:
    path.write_text(json.dumps(content), encoding="utf-8")

PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin
NOTEBOOKS := $(wildcard book/*.ipynb)
INSTALL := sh tools/install.sh

# Nothing is compiled when it is installed, so Python must keep what it compiles.
unexport PYTHONDONTWRITEBYTECODE
# A progress bar on a slow machine would count as a changed output.
book site test test-all outputs bench: export TQDM_DISABLE := 1
# There is one process for each core already.
test test-all: export OPENBLAS_NUM_THREADS := 1
# The tests need no host but the package index.
test-all: export PYODIDE_SOURCE := $(or $(PYODIDE_SOURCE),pypi)

.PHONY: book site serve tools test test-all lab pdf bench outputs
# Two installs into one environment must not overlap.
.NOTPARALLEL:

book: .venv/has-book
	@$(BIN)/jupyter-book build --all --warningiserror --keep-going --quiet .
	@echo "Open $(CURDIR)/_build/html/index.html"

site: .venv/has-site
	@$(BIN)/python -m tools.site

serve: site
	@$(BIN)/python -m tools.serve --port $(PORT)

tools: .venv/has-tools

test: .venv/has-tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/pytest -n auto --dist loadgroup --nbval --nbval-current-env --ignore tests/built \
		$(NOTEBOOKS) thermohelpers tests

# Ordered by their number of tests, the slow files with one test would all run last, on one core.
test-all: test book site
	$(BIN)/python -m tools.browser --firefox
	$(BIN)/pytest -n auto --dist loadscope --no-loadscope-reorder tests/built

lab: .venv/has-lab
	$(BIN)/jupyter lab --allow-root --ServerApp.root_dir=. $(firstword $(sort $(NOTEBOOKS)))

pdf: .venv/has-tools book
	$(BIN)/python -m tools.browser
	$(BIN)/python -m tools.pdf

bench: .venv/has-tools
	$(BIN)/python -m benchmarks

outputs: .venv/has-lab
	$(BIN)/jupyter nbconvert --execute --inplace --ExecutePreprocessor.record_timing=False \
		--Exporter.preprocessors=nbconvert.preprocessors.CoalesceStreamsPreprocessor $(NOTEBOOKS)

.venv/has-book: requirements.txt pyproject.toml
	@sh tools/create_venv.sh $(PYTHON)
	@echo "Installing thermohelpers and what the book needs"
	@$(INSTALL) --constraint requirements.txt --editable ".[book]"
	@$(BIN)/python -c "import matplotlib.font_manager"  # or a notebook reports the font cache
	@touch $@

.venv/has-lab: .venv/has-book
	@echo "Installing JupyterLab"
	@$(INSTALL) --requirement requirements.txt
	@touch $@

.venv/has-site: .venv/has-lab requirements-test.txt
	@echo "Installing JupyterLite"
	@$(INSTALL) --constraint requirements-test.txt --editable ".[site]"
	@touch $@

.venv/has-tools: .venv/has-lab requirements-test.txt
	@echo "Installing the test tools"
	@$(INSTALL) --requirement requirements-test.txt
	@touch $@

PYTHON ?= python3
BIN := .venv/bin
READY := .venv/ready
NOTEBOOKS := $(wildcard book/*.ipynb)

# A progress bar on a slow machine would count as a changed output.
book test outputs bench: export TQDM_DISABLE := 1

.PHONY: book test lab pdf bench outputs

book: $(READY)
	$(BIN)/jupyter-book build --all --warningiserror --keep-going --quiet .
	@echo "Open $(CURDIR)/_build/html/index.html"

test: $(READY)
	$(BIN)/python -m tools.browser
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/pytest -n auto --dist loadscope --ignore tests/built
	$(BIN)/pytest -n auto --dist loadscope --nbval --nbval-current-env $(NOTEBOOKS)
	$(MAKE) book
	$(BIN)/pytest -n auto --dist loadscope tests/built

lab: $(READY)
	$(BIN)/jupyter lab --allow-root --ServerApp.root_dir=. book/1-liquid-entropy.ipynb

pdf: book
	$(BIN)/python -m tools.browser
	$(BIN)/python -m tools.pdf

bench: $(READY)
	$(BIN)/python -m benchmarks

outputs: $(READY)
	$(BIN)/jupyter nbconvert --execute --inplace --ExecutePreprocessor.record_timing=False \
		--Exporter.preprocessors=nbconvert.preprocessors.CoalesceStreamsPreprocessor $(NOTEBOOKS)

$(READY): requirements.txt pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --requirement requirements.txt
	$(BIN)/python -m pip install --quiet --no-deps --editable .
	$(BIN)/python -c "import matplotlib.font_manager"  # or its first notebook reports the font cache
	touch $@

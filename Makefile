PYTHON ?= python3
BIN := .venv/bin
LOWEST := .venv/lowest

.PHONY: demo test test-lowest lint lint-windows requirements bench screenshots

demo: .venv/product
	$(BIN)/mobdesk demo

test: .venv/dev
	$(BIN)/python -m pytest -n auto --maxprocesses 4

# The product's dependencies go in first, at their lowest. The test tools then fit around them.
test-lowest: .venv/dev
	$(BIN)/uv venv --quiet --clear --python $(BIN)/python $(LOWEST)
	$(BIN)/uv pip install --quiet --python $(LOWEST) --resolution lowest-direct --extra postgres -r pyproject.toml
	$(BIN)/uv pip install --quiet --python $(LOWEST) -e ".[dev]"
	$(LOWEST)/bin/python -m pytest -n auto --maxprocesses 4 --store sqlite

requirements: .venv/dev
	$(BIN)/uv pip compile --quiet --upgrade --universal --python-version 3.11 --extra postgres \
		--no-annotate --custom-compile-command "make requirements" -o requirements.txt pyproject.toml

lint: .venv/dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

lint-windows: .venv/dev
	$(BIN)/mypy --platform win32 --cache-dir .mypy_cache/win32

bench: .venv/dev
	$(BIN)/python -m benchmarks

screenshots: .venv/dev
	$(BIN)/python -m docs.screenshots

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "mobdesk needs Python 3.11 or later. Name one, as in: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

.venv/product: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -e .
	@touch $@

.venv/dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -e ".[dev]"
	@touch $@ .venv/product

PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint bench browser

run: .venv/.app
	$(BIN)/dpcolor app $(ARGS)

test: .venv/.test browser
	$(BIN)/pytest -n 2 --dist loadfile $(ARGS)

lint: .venv/.test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: .venv/.bench browser
	$(BIN)/python -m benchmarks $(ARGS)

browser: .venv/.test
	$(BIN)/python -m tests.browser.chromium

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.app: pyproject.toml requirements.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	$(BIN)/python -m dpcolor.warmup
	touch $@

.venv/.test .venv/.bench: .venv/.%: .venv/.app
	$(BIN)/python -m pip install --quiet --editable ".[$*]"
	touch $@

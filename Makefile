BIN := .venv/bin

.PHONY: run test quick lint bench browser stored always

run: .venv/.app
	$(BIN)/dpcolor app $(ARGS)

test: .venv/.test browser
	$(BIN)/pytest -n 2 --dist loadfile $(ARGS)

# For the edit loop: it leaves out the pages, the audits, and what is marked as slow.
quick: .venv/.test
	$(BIN)/pytest -n 2 -m "not slow" $(addprefix --ignore=tests/,browser app audit) $(ARGS)

lint: .venv/.test .ci/node_modules
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	.ci/node_modules/.bin/eslint --config .ci/eslint.config.js .

bench: .venv/.bench browser
	$(BIN)/python -m benchmarks $(ARGS)

browser: .venv/.test
	$(BIN)/python -m tests.browser.chromium

.ci/node_modules: .ci/package.json
	npm install --prefix .ci --no-package-lock --no-audit --no-fund --silent
	touch $@

# Checked every time, since a .venv can outlive its Python. A new one is installed into again.
.venv/pyvenv.cfg: always
	@sh .ci/venv.sh $(if $(PYTHON),"$(PYTHON)")

.venv/.app: pyproject.toml requirements.txt .venv/pyvenv.cfg
	$(BIN)/python -m pip install --quiet --prefer-binary --editable .
	$(BIN)/python -m dpcolor.warmup
	touch $@

.venv/.test .venv/.bench: .venv/.%: .venv/.app
	$(BIN)/python -m pip install --quiet --prefer-binary --editable ".[$*]"
	touch $@

# Rewrites the summaries that the Paper page opens on. It needs the SNAP graphs.
REPRODUCE := dpcolor reproduce --output results
stored: .venv/.app
	$(BIN)/$(REPRODUCE)
	! grep Skipped results/claims.md
	cp results/summary.csv results/claims.csv dpcolor/experiments/stored/
	echo "$(REPRODUCE)" > dpcolor/experiments/stored/command.txt

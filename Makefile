PYTHON ?= python3
HOST ?= 127.0.0.1
PORT ?= 8000
BIN := .venv/bin

.PHONY: run test lint wheel-check

run: .venv/installed
	$(BIN)/command-board serve --host $(HOST) --port $(PORT)

test: .venv/installed-dev
	$(BIN)/python -m scripts.system_packages chromium
	$(BIN)/pytest -n 2 $(ARGS)

# The tests' settings keep these checks away from a real data folder.
lint: .venv/installed-dev node_modules/.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	npx --no-install eslint .
	$(BIN)/python -m django check --settings tests.settings --fail-level WARNING
	$(BIN)/python -m django makemigrations --settings tests.settings --check --dry-run

wheel-check: .venv/installed-dev
	$(BIN)/python -m scripts.check_install

$(BIN)/pip:
	$(PYTHON) -m scripts.system_packages venv
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml constraints.txt | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check -c constraints.txt -e .
	touch $@

.venv/installed-dev: pyproject.toml constraints.txt | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check -c constraints.txt -e ".[dev]"
	touch $@ .venv/installed

node_modules/.installed: package.json
	$(PYTHON) -m scripts.system_packages node
	npm install --no-package-lock --no-audit --no-fund
	touch $@

PYTHON ?= python3
HOST ?= 127.0.0.1
PORT ?= 8000
BIN := .venv/bin
# The tests start dozens of servers, and each would compile the product again.
unexport PYTHONDONTWRITEBYTECODE
NODE := $(BIN)/node node_modules
SCRIPTS_AND_STYLES := "static/**/*.{js,css}" "*.{js,ts}"
# The tests of the rules, which are quick and start no browser or server.
QUICK := $(addprefix tests/,alerts closing command crews divisions duties evacuation fireground incident map mayday \
	par patients plan relief reports requests scene staffing steps tactics two_out units water worksheet \
	radio/test_lines.py released)

.PHONY: run dev format check test-programs test test-browser test-postgresql test-webkit lint wheel-check bench simulate

# A board works without its bundle, only more slowly.
run: .venv/installed
	-@$(BIN)/python -m scripts.bundle
	$(BIN)/command-board serve --host $(HOST) --port $(PORT)

# A sample fire in .dev-data, on loopback only, with debug pages. It restarts on an edit.
dev: .venv/installed-dev
	$(BIN)/python -m scripts.dev $(PORT)

# djLint exits with 1 when it has changed a file, so its check gives the verdict.
format: .venv/installed-dev node_modules/.installed
	$(BIN)/ruff check --fix-only --quiet .
	$(BIN)/ruff format .
	$(NODE)/prettier/bin/prettier.cjs --write --log-level warn $(SCRIPTS_AND_STYLES)
	$(BIN)/djlint --reformat --quiet templates || $(BIN)/djlint --check templates

check: lint
	$(BIN)/pytest -n 2 $(QUICK) $(ARGS)

test-programs: .venv/installed-dev
	$(BIN)/python -m scripts.system_packages caddy chromium poppler postgresql redis systemd

test: test-programs
	$(BIN)/python -m scripts.vendor
	$(BIN)/pytest -n 2 --ignore tests/browser $(ARGS)

# Three workers, because these spend a third of their time waiting for a link to drop or return.
test-browser: .venv/installed-dev
	$(BIN)/python -m scripts.system_packages chromium poppler
	$(BIN)/python -m scripts.vendor
	$(BIN)/pytest -n 3 --maxschedchunk 1 tests/browser $(ARGS)

# Only the tests that use Django's test database, on a PostgreSQL that they start themselves.
# These folders mostly draw pages and take two thirds of the time. PAGES= runs them too.
PAGES := board browser drills engine exports live practice profiles security simulator
test-postgresql: .venv/installed-dev
	$(BIN)/python -m scripts.system_packages poppler postgresql
	TEST_DATABASE=postgresql $(BIN)/pytest -n 2 $(addprefix --ignore=tests/,$(PAGES)) $(ARGS)

# The main path in WebKitGTK, which is the nearest thing to an iPad's browser on Linux.
test-webkit: .venv/installed-dev
	$(BIN)/python -m scripts.system_packages webkit
	$(BIN)/pytest tests/browser/offline/in_webkit.py $(ARGS)

# The tests' settings keep these checks away from a real data folder.
lint: .venv/installed-dev node_modules/.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(NODE)/eslint/bin/eslint.js .
	$(NODE)/typescript/bin/tsc
	$(NODE)/prettier/bin/prettier.cjs --check $(SCRIPTS_AND_STYLES)
	$(BIN)/djlint --check templates
	$(BIN)/python -m scripts.long_lines
	$(BIN)/python -m django check --settings tests.settings --fail-level WARNING
	$(BIN)/python -m django makemigrations --settings tests.settings --check --dry-run

# ARGS names measures, such as "brief", "soaks" or "push replay". See docs/performance.md.
bench: .venv/installed-dev
	$(BIN)/python -m scripts.system_packages chromium postgresql redis
	$(BIN)/python -m tests.bench $(ARGS)

# ARGS such as "--fires 2000" or "--seed 417 --fires 1". See docs/simulator.md.
simulate: .venv/installed-dev
	$(BIN)/python -m tests.simulator $(ARGS)

wheel-check: .venv/installed-dev
	$(BIN)/python -m scripts.check_platforms
	$(BIN)/python -m scripts.check_install

$(BIN)/pip:
	$(PYTHON) -m scripts.system_packages venv
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml constraints.txt vendor.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check -c constraints.txt -e .
	touch $@

.venv/installed-dev: pyproject.toml constraints.txt vendor.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check -c constraints.txt -e ".[dev]"
	touch $@ .venv/installed

# Node.js comes as a Python package, because the system's may be too old for ESLint.
node_modules/.installed: package.json | .venv/installed-dev
	$(BIN)/npm install --no-package-lock --no-audit --no-fund
	touch $@

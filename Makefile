# Every target sets up the virtual environment that it needs. Pass options with ARGS="...".
PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt
LOWEST ?= .venv/lowest

JS := $(CURDIR)/.ci/js/node_modules

.PHONY: run test test-lowest lint lint-js format-js benchmark pictures

run: .venv/.app
	$(BIN)/mms $(ARGS)

# The tests start Python dozens of times, so it must be free to keep its bytecode.
test: .venv/.dev
	PYTHONDONTWRITEBYTECODE= $(BIN)/python -m pytest --numprocesses 2 --dist worksteal $(ARGS)

# The tests on the lowest version of each dependency that pyproject.toml allows, in an environment of their own.
test-lowest:
	$(PYTHON) -m venv --clear $(LOWEST)
	sed -n '/^dependencies/,/^]/s/^ *"*\([a-z-]*\)>=\([0-9.]*\).*/\1==\2/p' pyproject.toml > $(LOWEST)/pins.txt
	$(LOWEST)/bin/python -m pip install --quiet --disable-pip-version-check --constraint $(LOWEST)/pins.txt '.[dev]'
	$(LOWEST)/bin/python -m pytest --numprocesses 2 --dist worksteal $(ARGS)

lint: .venv/.dev lint-js
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

lint-js: $(JS)/.installed
	cd mms && $(JS)/.bin/biome ci --colors=off --error-on-warnings .
	$(JS)/.bin/tsc --project .ci/js

format-js: $(JS)/.installed
	cd mms && $(JS)/.bin/biome check --write $(if $(FILES),$(abspath $(FILES)),.)

benchmark: .venv/.dev
	$(BIN)/python -m tests.benchmarks $(ARGS)

pictures: .venv/.dev
	$(BIN)/python -m tests.illustrations

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Python 3.11 or later is needed: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/.app: pyproject.toml constraints.txt | $(BIN)/pip
	$(INSTALL) --editable .
	@touch $@

.venv/.dev: pyproject.toml constraints.txt | $(BIN)/pip
	$(INSTALL) --editable '.[dev]'
	@touch .venv/.app $@

$(JS)/.installed: .ci/js/package.json
	cd .ci/js && npm install --no-package-lock --no-audit --no-fund --loglevel=error
	@touch $@

PYTHON ?= python3
JOBS ?= 2
BIN = .venv/bin
unexport PYTHONDONTWRITEBYTECODE # the tests start many processes, and each would compile anew

.PHONY: run test quick lint bench pictures

run: .venv/installed-app
	$(BIN)/carlier $(ARGS)

test: .venv/installed-dev
	$(BIN)/pytest -n $(JOBS) --dist worksteal $(ARGS)

quick: .venv/installed-dev
	$(BIN)/pytest -n $(JOBS) --dist worksteal --ignore tests/browser -m "not slow" $(ARGS)

lint: .venv/installed-dev node_modules/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	node_modules/.bin/biome ci --error-on-warnings
	mkdir -p build && $(BIN)/python .ci/protocol_types.py > build/protocol.d.ts
	node_modules/.bin/tsc

bench: .venv/installed-bench
	$(BIN)/python -m benchmarks $(ARGS)

pictures: .venv/installed-dev
	$(BIN)/python -m docs.make_pictures

node_modules/installed: package.json
	npm install --no-package-lock --no-audit --no-fund --silent
	touch $@

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed-app: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/installed-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[$*]"
	touch $@

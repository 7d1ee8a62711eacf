PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint bench site venv dev-venv

run: venv
	$(BIN)/dormfair app $(if $(PORT),--port $(PORT))

test: dev-venv
	$(BIN)/pytest -n 2 --dist worksteal

lint: dev-venv
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

site: venv node_modules/pyodide
	$(BIN)/python -m tools.build_site

bench: dev-venv node_modules/pyodide
	$(BIN)/python -m benchmarks.welfare
	$(BIN)/python -m benchmarks.speed
	$(BIN)/python -m benchmarks.scale
	$(BIN)/python -m benchmarks.undo
	$(BIN)/python -m benchmarks.importing
	$(BIN)/python -m benchmarks.browser
	$(BIN)/python -m benchmarks.site

node_modules/pyodide: package-lock.json
	@command -v npm >/dev/null || { echo "Building the site needs Node.js, with npm. The dashboard does not."; exit 1; }
	npm install
	@touch $@

venv:
	@$(PYTHON) tools/prepare.py

dev-venv:
	@$(PYTHON) tools/prepare.py --dev

PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint bench venv dev-venv

run: venv
	$(BIN)/dormfair app $(if $(PORT),--port $(PORT))

test: dev-venv
	$(BIN)/pytest -n 2 --dist worksteal

lint: dev-venv
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

bench: dev-venv
	$(BIN)/python -m benchmarks.welfare
	$(BIN)/python -m benchmarks.speed
	$(BIN)/python -m benchmarks.scale
	$(BIN)/python -m benchmarks.undo
	$(BIN)/python -m benchmarks.importing
	$(BIN)/python -m benchmarks.browser

venv:
	@$(PYTHON) tools/prepare.py

dev-venv:
	@$(PYTHON) tools/prepare.py --dev

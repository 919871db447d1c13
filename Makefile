# Each target sets up what it needs in .venv. `make PYTHON=python3.12 test` picks the interpreter.
PYTHON ?= python3
BIN := .venv/$(if $(filter Windows_NT,$(OS)),Scripts,bin)
# The tests start Python hundreds of times, which is slow without cached bytecode.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test

demo: .venv/ready
	$(BIN)/lpgrade demo

test: .venv/ready-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/python -m pytest -q -n auto --dist worksteal

.venv/pyvenv.cfg:
	$(PYTHON) -m venv .venv

.venv/ready: .venv/pyvenv.cfg pyproject.toml
	$(BIN)/python -m pip install -q -e .
	touch $@

.venv/ready-dev: .venv/pyvenv.cfg pyproject.toml .ci/constraints.txt
	$(BIN)/python -m pip install -q --no-compile -c .ci/constraints.txt -e ".[dev]"
	touch $@

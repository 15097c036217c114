PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test test-all lint vectors proofs

demo: .venv/installed
	$(BIN)/countcert prove examples/adder.cnf
	$(BIN)/countcert-verify examples/adder.cnf examples/adder.cert.json

test: .venv/installed-dev
	$(BIN)/python -m pytest -n auto -m 'not slow'

# The slow tests too. Some of them need a package index.
test-all: test
	$(BIN)/python -m pytest -n auto -m slow

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	$(BIN)/lint-imports --no-cache verifier/pyproject.toml
	$(BIN)/lint-imports --no-cache translator/pyproject.toml

vectors: .venv/installed
	$(BIN)/python -m spec.generator
	cp schemas/*.schema.json verifier/countcert_verifier/kernel/

proofs: build/proofs/checker .venv/installed
	$(BIN)/python -m tools.comparison $<

build/proofs/checker: $(addprefix spec/proofs/,build.sh _CoqProject driver.ml) $(wildcard spec/proofs/*.v)
	spec/proofs/build.sh $(@D)

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/installed-dev: .venv/installed
	$(BIN)/python -m pip install --quiet --editable '.[dev]'
	touch $@

PYTHON ?= python3
BIN := .venv/bin
NEWEST := build/python3.14
AS_ROOT := $(if $(filter 0,$(shell id -u)),,sudo)

.PHONY: demo test test-all test-newest test-windows lint vectors proofs

demo: .venv/installed
	$(BIN)/countcert prove examples/adder.cnf
	$(BIN)/countcert-verify examples/adder.cnf examples/adder.cert.json

test: .venv/installed-dev
	$(BIN)/python -m pytest -n auto -m 'not slow'

# The slow tests too. Some of them need a package index.
test-all: test
	$(BIN)/python -m pytest -n auto -m slow

# The README's examples and the verifier's command on Python 3.14, which by default does not fork a child.
test-newest: $(NEWEST)/installed
	$(NEWEST)/bin/python -m pytest tests/repository/test_docs.py -k README
	$(NEWEST)/bin/python -m pytest tests/verifier/command

# The README's examples, a page's commands and the quick tests, in a Windows Python under Wine.
test-windows:
	command -v wine && command -v ld || { $(AS_ROOT) apt-get update -qq && \
		$(AS_ROOT) apt-get install -y -qq --no-install-recommends wine wine64 binutils; }
	$(PYTHON) -m tools.windows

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
	$(BIN)/python -m tools.weakening coq $<

build/proofs/checker: $(addprefix spec/proofs/,build.sh _CoqProject driver.ml) $(wildcard spec/proofs/*.v)
	spec/proofs/build.sh $(@D)

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/installed-dev: .venv/installed
	$(BIN)/python -m pip install --quiet --editable '.[dev]'
	touch $@

$(NEWEST)/installed: pyproject.toml
	rm -rf $(NEWEST)
	micromamba create --yes --quiet --prefix "$(CURDIR)/$(NEWEST)" \
		--override-channels --channel conda-forge python=3.14 pip
	$(NEWEST)/bin/python -m pip install --quiet --editable . hypothesis psutil pytest
	touch $@

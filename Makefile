# Needs only Python 3.11 or later. Choose the interpreter with: make PYTHON=python3.12
ifeq ($(OS),Windows_NT)
PYTHON ?= python
BIN := .venv/Scripts
else
PYTHON ?= python3
BIN := .venv/bin
endif
RUN := "$(BIN)/python"
INSTALL := $(RUN) -m pip install --quiet --disable-pip-version-check

.PHONY: demo test test-install lint bench

demo: .venv/has-heelwise
	$(RUN) -m heelwise example --out demo
	$(RUN) -m heelwise assess demo/container-ship.toml --out demo/results
	$(RUN) -m heelwise polar demo/container-ship.toml --condition "full load" --hs 4.5 --tz 8.5,10.5 --out demo/charts
	@echo Now open demo/results/report.html, and the charts in demo/charts/polar.pdf

test: .venv/has-test
	$(RUN) -m pytest --numprocesses auto --maxprocesses 4 --dist loadfile

# Installs the wheel and a git URL into a new environment, so it downloads the dependencies again.
test-install: .venv/has-test
	$(RUN) -m pytest tests/packaging -m clean_install

lint: .venv/has-lint
	$(RUN) -m ruff check .
	$(RUN) -m ruff format --check .
	$(RUN) -m mypy
	"$(BIN)/lint-imports"

bench: .venv/has-heelwise .venv/has-peer
	$(RUN) tests/benchmarks/run.py $(ONLY)

.venv/pyvenv.cfg:
	$(PYTHON) -c "import sys; sys.exit(sys.version_info < (3, 11) and 'Heelwise needs Python 3.11 or later: make PYTHON=python3.11')"
	$(PYTHON) -m venv .venv

.venv/has-heelwise: pyproject.toml | .venv/pyvenv.cfg
	$(INSTALL) --editable .
	@echo > $@

.venv/has-test .venv/has-lint: .venv/has-%: pyproject.toml | .venv/pyvenv.cfg
	$(INSTALL) --editable ".[$*]"
	@echo > $@

# The peer is under the AGPL, so it gets an environment of its own and is never a dependency.
.venv/has-peer: | .venv/pyvenv.cfg
	$(INSTALL) --target .venv/peer navaltoolbox
	@echo > $@

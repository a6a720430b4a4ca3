PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check
PYTEST := $(BIN)/pytest -q --numprocesses auto --maxprocesses 4 --dist loadgroup

.PHONY: demo engine test test-slow oldest lint benchmark docs site picture validation calibration

demo: $(VENV)/.product
	@echo "Simulating a year of Chile to Germany. The first run takes a few seconds longer."
	@$(BIN)/h2route run chile-germany-lh2

engine: $(VENV)/.installed
	$(BIN)/python hatch_build.py

test: engine
	$(PYTEST) -m "not slow"

test-slow: engine
	$(PYTEST) -m slow

# Old libraries warn of their own deprecations.
oldest: engine
	$(PIP) uv
	$(BIN)/uv venv --quiet --clear --python $(BIN)/python build/oldest
	$(BIN)/uv pip install --quiet --python build/oldest --resolution lowest-direct --editable ".[test]"
	build/oldest/bin/pytest -q --numprocesses auto --dist loadgroup -W ignore::DeprecationWarning

lint: $(VENV)/.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

benchmark: engine
	$(BIN)/python benchmarks/speed.py
	$(BIN)/python benchmarks/studies.py

docs: $(VENV)/.installed
	$(BIN)/python docs/generate.py

site: $(VENV)/.installed
	$(BIN)/mkdocs build

validation: engine
	$(BIN)/python -m validation

calibration: engine
	$(BIN)/python -m calibration.long_run
	$(BIN)/python -m calibration.bottlenecks
	$(BIN)/python -m calibration.planning
	$(BIN)/python -m calibration.plants
	$(BIN)/python -m calibration.sizing

picture: $(VENV)/.installed
	$(BIN)/python docs/picture.py

$(BIN)/python:
	@$(PYTHON) -c "import sys; sys.exit(0 if sys.version_info >= (3, 11) else 'h2route needs Python 3.11 or later: try make PYTHON=python3.11')"
	@echo "Creating a Python environment in $(VENV)."
	@$(PYTHON) -m venv $(VENV)

# The libraries come first and the compiled engine second, so that each wait can be announced.
$(VENV)/.product: pyproject.toml | $(BIN)/python
	@echo "Installing the libraries that h2route needs. This takes about a minute."
	@H2ROUTE_PURE=1 $(PIP) --no-compile --editable .
	@echo "Compiling the engine, if there is a C compiler. This takes about another minute."
	@$(PIP) --no-deps --editable .
	@touch $@

$(VENV)/.installed: pyproject.toml | $(BIN)/python
	@echo "Installing h2route with its tools for tests and checks. This takes about two minutes."
	@$(PIP) --editable ".[dev]"
	@touch $@ $(VENV)/.product

PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint bench kills

run: .venv/.installed
	@sh scripts/system-packages.sh run
	$(BIN)/ownhand

test: .venv/.installed-for-tests
	@sh scripts/system-packages.sh test
	$(BIN)/pytest

lint: .venv/.installed-for-tests
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/.installed-for-tests
	@sh scripts/system-packages.sh bench
	$(if $(DISPLAY),,xvfb-run -a) $(BIN)/python -m benchmarks.speed

kills: .venv/.installed-for-tests
	OWNHAND_KILLS=200 $(BIN)/pytest tests/profiles/test_kills.py

$(BIN)/pip:
	@PYTHON=$(PYTHON) sh scripts/system-packages.sh python
	$(PYTHON) -m venv .venv

.venv/.installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	@touch $@

# On Linux, plain "torch" is a CUDA build of several gigabytes, so the CPU build is asked for by name.
TORCH := torch==2.13.0$(if $(filter Linux,$(shell uname -s)),+cpu)

.venv/.installed-for-tests: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet '$(TORCH)' $(if $(TORCH_INDEX),--index-url '$(TORCH_INDEX)') || { \
		echo "pip cannot find $(TORCH). Run: make test TORCH_INDEX=<PyTorch's CPU wheel index>" >&2; \
		exit 1; }
	$(BIN)/pip install --quiet --editable '.[train,test]'
	@touch $@ .venv/.installed

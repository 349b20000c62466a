PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint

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

$(BIN)/pip:
	@PYTHON=$(PYTHON) sh scripts/system-packages.sh python
	$(PYTHON) -m venv .venv

.venv/.installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	@touch $@

# On Linux, PyPI's torch is a CUDA build of several gigabytes. Ask for the CPU build by name: from
# wherever pip already looks, or else from PyTorch's own index.
ifeq ($(shell uname -s),Linux)
INSTALL_TORCH := $(BIN)/pip install --quiet 'torch==2.13.0+cpu' 2>/dev/null || \
	$(BIN)/pip install --quiet 'torch==2.13.0+cpu' --index-url https://download.pytorch.org/whl/cpu
else
INSTALL_TORCH := $(BIN)/pip install --quiet 'torch==2.13.0'
endif

.venv/.installed-for-tests: pyproject.toml | $(BIN)/pip
	$(INSTALL_TORCH)
	$(BIN)/pip install --quiet --editable '.[train,test]'
	@touch $@ .venv/.installed

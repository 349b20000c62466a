PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test test-desktops test-lowest lint bench kills

run: .venv/.installed
	@sh scripts/system-packages.sh run
	$(BIN)/ownhand

test: .venv/.installed-for-tests
	@sh scripts/system-packages.sh test
	$(BIN)/pytest --numprocesses 2 -m 'not desktop'

# These start private X servers and compositors, and so install them.
test-desktops: .venv/.installed-for-tests
	@sh scripts/system-packages.sh desktops
	$(BIN)/pytest -m desktop

# The same tests, with every dependency at the lowest version that pyproject.toml allows.
test-lowest:
	@sh scripts/system-packages.sh test
	$(PYTHON) -m venv --clear .venv-lowest
	$(PYTHON) scripts/lowest_versions.py > .venv-lowest/constraints.txt
	@sh scripts/install-torch.sh .venv-lowest/bin/pip
	.venv-lowest/bin/pip install --quiet -c .venv-lowest/constraints.txt --editable '.[train,test]'
	.venv-lowest/bin/pytest --numprocesses 2 -m 'not desktop'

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

.venv/.installed-for-tests: pyproject.toml | $(BIN)/pip
	@sh scripts/install-torch.sh $(BIN)/pip
	$(BIN)/pip install --quiet --editable '.[train,test]'
	@touch $@ .venv/.installed

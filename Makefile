PYTHON ?= python3
BIN := .venv/bin

# The integrand reaches the command through the environment, unexpanded, so that neither make nor the
# shell reads the $ and \ of LaTeX.
F ?= (45z^4 + 25000z^2 + 1230)/(z^6 + z^4 + 3000z^2 + 1)
unexport F
run: export LANDEN_INTEGRAND := $(value F)

.PHONY: run test lint proofs bench docs clean

run: .venv/installed
	@$(BIN)/landen integrate "$$LANDEN_INTEGRAND" $(ARGS)

test: .venv/installed-dev
	$(BIN)/pytest -q $(ARGS)

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict src

proofs: .venv/installed
	$(BIN)/python -m proofs.check_coq

bench: .venv/installed-dev
	$(BIN)/python -m compileall -q src
	$(BIN)/python -m benchmarks $(ARGS)

docs: .venv/installed-dev
	$(BIN)/landen audit --markdown > docs/errata.md.new && mv docs/errata.md.new docs/errata.md
	$(BIN)/landen curves --plot docs/curves.png
	$(BIN)/landen iterate "$(value F)" --plot docs/convergence.png

clean:
	rm -rf .venv build src/*.egg-info

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	$(BIN)/python -m compileall -q src
	@touch $@

.venv/installed-dev: .venv/installed
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[dev]'
	@touch $@

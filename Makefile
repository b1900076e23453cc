PYTHON ?= python3
BIN := .venv/bin
TABLES := quartic octic polynomials maps families examples filters

# The integrand reaches the command through the environment, unexpanded, so that neither make nor the
# shell reads the $ and \ of LaTeX.
F ?= (45z^4 + 25000z^2 + 1230)/(z^6 + z^4 + 3000z^2 + 1)
unexport F
run: export LANDEN_INTEGRAND := $(value F)

.PRECIOUS: .venv/installed-%
.PHONY: run test soak lint proofs bench pages docs clean

run: .venv/installed
	@$(BIN)/landen integrate "$$LANDEN_INTEGRAND" $(ARGS)

test: .venv/installed-dev
	$(BIN)/pytest -q --numprocesses auto --maxprocesses 4 --dist worksteal $(ARGS)

soak: .venv/installed-dev
	PYTHONPATH=tests $(BIN)/python -m soak $(if $(CASES),--cases $(CASES)) $(if $(SEED),--seed $(SEED)) \
		$(if $(JOBS),--jobs $(JOBS)) $(if $(ONLY),--only $(ONLY)) $(ARGS)

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict src
	$(BIN)/lint-imports --no-cache

proofs: .venv/installed
	$(BIN)/python -m proofs.check_coq

bench: .venv/installed-dev
	$(BIN)/python -m compileall -q src
	$(BIN)/python -m benchmarks $(ARGS)

# The generated files under docs/, which are committed. The tests fail if a text among them is stale.
pages: .venv/installed-dev
	for table in $(TABLES); do for form in markdown:md csv:csv json:json; do \
		$(BIN)/landen table $$table --$${form%:*} > docs/tables/$$table.$${form#*:} || exit; done; done
	$(BIN)/landen audit --markdown > docs/errata.md.new && mv docs/errata.md.new docs/errata.md
	$(BIN)/landen curves --plot docs/curves.png
	$(BIN)/landen iterate "$(value F)" --plot docs/convergence.png

docs: .venv/installed-docs
	$(BIN)/sphinx-build --quiet --fail-on-warning --conf-dir docs --doctree-dir build/doctrees . build/site
	@echo "The manual is at build/site/README.html"

clean:
	rm -rf .venv build src/*.egg-info

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	$(BIN)/python -m compileall -q src
	@touch $@

.venv/installed-%: .venv/installed
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[$*]'
	@touch $@

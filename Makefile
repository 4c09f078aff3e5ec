VENV := .venv
PROOFBOOK := node dist/kernel/cli/main.js
# Tests and notebooks find Jupyter, and the kernel, in the local environment.
export PATH := $(CURDIR)/$(VENV)/bin:$(PATH)

.PHONY: lab test lint build kernel programs notebooks bench clean

lab: kernel
	$(VENV)/bin/jupyter lab notebooks/tour.ipynb $(if $(filter 0,$(shell id -u)),--allow-root) $(LAB_FLAGS)

test: kernel programs lint
	npm test

lint: node_modules/.installed
	npm run lint

build: node_modules/.installed
	npm run build

kernel: build $(VENV)/.installed
	$(PROOFBOOK) install --prefix $(VENV)

programs:
	sh .ci/install-programs

# Runs the notebooks, all or those in NOTEBOOKS, and stores their outputs.
notebooks: kernel
	$(VENV)/bin/python tests/run_notebooks.py --update $(NOTEBOOKS)

bench: kernel
	npx ts-node tests/bench/index.ts $(BENCH)

clean:
	rm -rf dist node_modules $(VENV)

node_modules/.installed: package-lock.json
	npm ci --ignore-scripts
	touch $@

$(VENV)/.installed: tests/requirements.txt
	python3 -m venv $(VENV)
	$(VENV)/bin/pip install --quiet --requirement $<
	touch $@

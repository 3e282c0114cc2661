ifeq ($(OS),Windows_NT)
PYTHON ?= python
SCRIPTS := Scripts
else
PYTHON ?= python3
SCRIPTS := bin
endif
VENV := .venv
BIN := $(VENV)/$(SCRIPTS)
BENCH_VENV := .venv-bench
LOWEST_VENV := .venv-lowest
COLAB_VENV := .venv-colab
VENVS := $(VENV) $(BENCH_VENV) $(LOWEST_VENV) $(COLAB_VENV)
SHIPPED := $(PYTHON) -I tikhonov_core/_support/shipped.py

# Prefer this environment's kernel to any other that is registered as "python3".
export JUPYTER_PREFER_ENV_PATH := 1

.DEFAULT_GOAL := help
.PHONY: help figures reproduction test test-all test-slow test-lowest test-colab test-browser lint lab refresh bench lock manifest wheel clean
# Two pips would spoil one environment, and the slow targets use every core already.
.NOTPARALLEL:

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / {printf "  make %-13s %s\n", $$1, $$2}' $(MAKEFILE_LIST)

figures: $(VENV)/has-test ## Regenerate figures/ through papermill
	$(BIN)/tikhonov figures

reproduction: $(VENV)/has-test ## Compare our results with the printed ones; write figures/reproduction.*
	mkdir -p build
	$(BIN)/papermill notebooks/paper/reproduction.ipynb build/reproduction.ipynb -p out_dir figures

PYTEST := pytest -n auto --maxprocesses 4 --dist loadscope --nbval --nbval-current-env \
	--nbval-cell-timeout 600
test: $(VENV)/has-test ## Run the tests, the doctests and nbval on every notebook
	$(BIN)/$(PYTEST)

test-all: test test-slow ## Run every test that needs no browser

test-slow: $(VENV)/has-test ## Run only the slow tests, such as those of earlier releases
	$(BIN)/$(PYTEST) -m slow

EVERY_TEST := -m 'not browser'
test-lowest: $(LOWEST_VENV)/ready ## Run test-all at the lowest allowed versions (Python 3.11 or 3.12)
	$(LOWEST_VENV)/$(SCRIPTS)/$(PYTEST) $(EVERY_TEST)

test-colab: $(COLAB_VENV)/ready ## The same at Colab's versions, none of which may be replaced
	$(COLAB_VENV)/$(SCRIPTS)/$(PYTEST) $(EVERY_TEST)

test-browser: $(VENV)/has-browser ## Drive the explorer and an upload in JupyterLab (needs Chromium)
	$(BIN)/pytest -m browser tests/paper/test_browser.py

lint: $(VENV)/has-lint ## Run ruff and mypy
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

lab: $(VENV)/has-test ## Open the notebooks in JupyterLab
	$(BIN)/jupyter lab notebooks/start_here.ipynb --ServerApp.root_dir=.

NOTEBOOKS ?= $(shell $(SHIPPED) 2>/dev/null | grep '^notebooks/.*\.ipynb$$')
refresh: $(VENV)/has-test ## Rerun the notebooks and store their outputs (or NOTEBOOKS=one.ipynb)
	$(BIN)/jupyter nbconvert --to notebook --execute --inplace $(NOTEBOOKS) \
		--ExecutePreprocessor.record_timing=False \
		--ExecutePreprocessor.store_widget_state=False
	$(BIN)/python -m tools.drop_widgets $(NOTEBOOKS)
	$(BIN)/jupyter nbconvert --to notebook --inplace $(NOTEBOOKS) \
		--CoalesceStreamsPreprocessor.enabled=True

bench: $(BENCH_VENV)/has-bench ## Measure speed, accuracy and memory beside other libraries
	$(BENCH_VENV)/$(SCRIPTS)/python -m benchmarks

-include docs/book/book.mk

PLATFORMS := $(foreach cpu,x86_64 aarch64,$(cpu)-manylinux_2_28 $(cpu)-apple-darwin $(cpu)-pc-windows-msvc)
lock: ## Bring requirements.lock in step with pyproject.toml (needs uv)
	uv pip compile pyproject.toml --all-extras --universal --python-version 3.11 --quiet \
		--no-annotate --custom-compile-command "make lock" --output-file requirements.lock
	@# Every pin needs a wheel everywhere. uv cannot judge finufft's marker; a test does.
	@for platform in $(PLATFORMS); do echo "Looking for wheels on $$platform"; \
		echo finufft | MACOSX_DEPLOYMENT_TARGET=12.0 uv pip compile pyproject.toml --extra test \
			--constraint requirements.lock --excludes - --only-binary :all: --quiet \
			--python-version 3.13 --python-platform $$platform > /dev/null || exit 1; done

manifest: ## Print the files that would ship, and name those that would be left out
	@$(SHIPPED)

wheel: $(VENV)/has-test ## Build a wheel in dist/, and name the files that it leaves out
	$(BIN)/python -m hatchling build --target wheel

clean: ## Remove the environments and the executed notebooks
	rm -rf $(VENVS) build figures/executed

# An environment holds the absolute path at which it was made. One that came with a copied or moved
# clone would run the original's code, or none, so it is made again. So is one whose Python is gone.
is_stale = $(shell made_at=$$(sed -n 's/^command = .* -m venv \(--[^ ]* \)*//p' $1/pyvenv.cfg); \
	[ -x $1/$(SCRIPTS)/python ] && [ "$$(dirname "$${made_at:-.}")" -ef . ] || echo yes)
.PHONY: $(foreach venv,$(VENVS),$(if $(wildcard $(venv)/pyvenv.cfg), \
	$(if $(call is_stale,$(venv)),$(venv)/pyvenv.cfg)))

$(VENVS:=/pyvenv.cfg):
	@$(PYTHON) -c 'import sys; sys.exit(0 if sys.version_info >= (3, 11) else \
		"Python 3.11 or later is needed: try make PYTHON=python3.12")'
	@if [ -f $@ ]; then echo "$(@D) was made for another folder or Python: making it again"; \
		rm -rf $(@D); fi
	$(PYTHON) -m venv $(@D) || { rm -rf $(@D); exit 1; }

PIP_INSTALL = $(@D)/$(SCRIPTS)/python -m pip install --quiet

# A stamp "has-NAME" records that the extra NAME is installed at the locked versions.
define install
	$(PIP_INSTALL) --constraint requirements.lock hatchling editables
	$(PIP_INSTALL) --constraint requirements.lock --no-build-isolation --editable '.[test,$*]'
	@touch $@
endef

$(VENV)/has-%: pyproject.toml requirements.lock $(VENV)/pyvenv.cfg
	$(install)

$(BENCH_VENV)/has-%: pyproject.toml requirements.lock $(BENCH_VENV)/pyvenv.cfg
	$(install)

$(LOWEST_VENV)/ready: pyproject.toml $(LOWEST_VENV)/pyvenv.cfg
	sed -n 's/^ *"*\([a-z-]*\)>=\([0-9.]*\).*/\1==\2/p' pyproject.toml > $(@D)/lowest.txt
	$(PIP_INSTALL) --only-binary :all: --constraint $(@D)/lowest.txt --editable '.[test]'
	@touch $@

# Install as a Colab user does, with no constraint, and see that nothing was replaced.
$(COLAB_VENV)/ready: pyproject.toml tests/colab.txt $(COLAB_VENV)/pyvenv.cfg
	$(PIP_INSTALL) --requirement tests/colab.txt
	$(@D)/$(SCRIPTS)/python -m pip freeze --exclude-editable > $(@D)/before.txt
	$(PIP_INSTALL) --editable '.[test]'
	! $(@D)/$(SCRIPTS)/python -m pip freeze | grep -vxF -f - $(@D)/before.txt
	@touch $@

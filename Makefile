# Each target does its own set-up. CONTRIBUTING.md says what each needs. On Windows, run make from Git Bash.

VENV := .venv
ifeq ($(OS),Windows_NT)
PYTHON ?= py
SCRIPTS := Scripts
SOURCES := firmware;host_tools
export PYTHONUTF8 := 1
else
PYTHON ?= python3
SCRIPTS := bin
SOURCES := firmware:host_tools
endif
BIN := $(VENV)/$(SCRIPTS)
# MicroPython's stubs replace the standard library's, so they get a folder of their own.
STUBS := $(VENV)/micropython
DEMO_NEEDS := 'numpy>=2.0' 'scipy>=1.13' 'jinja2>=3.1' 'rich>=13'
PIP := $(BIN)/pip install --quiet --disable-pip-version-check
NPX := npx --yes -p typescript@7.1.2 -p @biomejs/biome@2.6.11
ONBOARD := $(wildcard host_tools/cprpuck_host/*/onboard/*.py evidence/*/onboard/*.py)
QUICK := tests/test_layers.py \
	$(addprefix tests/firmware/,analysis coaching scoring attempt panel drivers log/test_format.py loop/test_app.py)

# ONLY narrows `test` and `installs`, as in: make test ONLY="-m 'not browser'"
ONLY :=

.PHONY: demo image quick test soak engines installs lint accuracy bench bench-class case voice browser clean

demo: $(VENV)/demo
	@PYTHONPATH="$(SOURCES)" $(BIN)/python -m cprpuck_host.commands.demo build/demo

# The emulator's tests skip without this download, which no other target makes.
image: $(VENV)/installed
	$(BIN)/cprpuck image

# The core, in about a minute, with no browser or emulator.
quick: $(VENV)/installed
	$(BIN)/pytest -q -n auto --dist worksteal $(QUICK)

test: $(VENV)/installed browser
	$(BIN)/pytest -q -n auto --dist worksteal $(ONLY)

soak: $(VENV)/installed
	$(BIN)/pytest -q -n auto -m soak -rP

# The phone page in WebKit and Firefox. On Debian: apt-get install webkit2gtk-driver xvfb firefox-esr
# WebKitGTK shares Safari's engine, but not an iPhone's sensor, sound or touch. Pictures go to build/engines/.
engines: $(VENV)/installed
	@$(PIP) --editable '.[engines]'
	$(BIN)/pytest -q -W ignore::DeprecationWarning tests/host/web/engines

# Real installs with pip, pipx and uv, and the wheels for each kind of laptop. It needs the network.
installs: $(VENV)/installed
	@$(PIP) pipx uv
	$(BIN)/pytest -q -rP tests/installs $(ONLY)

lint: $(VENV)/installed $(STUBS)/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy host_tools evidence hatch_build.py
	$(BIN)/mypy -p boards.propmaker.case
	MYPYPATH=$(STUBS) $(BIN)/mypy firmware $(ONBOARD) --cache-dir $(STUBS)/cache --no-site-packages \
		--custom-typeshed-dir $(STUBS)
	find firmware $(ONBOARD) -name '*.py' -print0 | xargs -0 -n 1 $(BIN)/mpy-cross -o $(VENV)/check.mpy
	cd host_tools/cprpuck_host/web/page && $(NPX) -c 'biome ci --error-on-warnings && tsc && tsc -p workers'
	cd host_tools/cprpuck_host/classroom/page && $(NPX) -c 'biome ci --error-on-warnings && tsc'
	cd host_tools/cprpuck_host/report/templates && $(NPX) -c 'biome ci --error-on-warnings && tsc'

accuracy: $(VENV)/installed
	@$(BIN)/python -m evidence.accuracy

bench: $(VENV)/installed browser
	@$(BIN)/python -m tests.host.web.benchmark
	@$(BIN)/python -m evidence.bench

# Sixty simulated phones for two minutes, on loopback.
bench-class: $(VENV)/installed
	@$(BIN)/python -m tests.host.classroom.benchmark

# build123d takes 1 GB, so only this target installs it.
case: $(VENV)/installed
	@$(PIP) --editable '.[case]'
	@$(BIN)/python -m boards.propmaker.case

# Piper is under the GPL and only makes the clips, so it gets an environment of its own.
voice:
	@PYTHONPATH="$(SOURCES)" $(PYTHON) -m cprpuck_host.vocabulary.puck
	@$(PYTHON) -m venv build/piper
	@build/piper/$(SCRIPTS)/pip install --quiet --disable-pip-version-check \
		'piper-tts>=1.8,<1.9' huggingface_hub scipy soundfile
	@PYTHONPATH="$(SOURCES)" build/piper/$(SCRIPTS)/python -m cprpuck_host.voice.synthesis build/voice

# The pages' tests need Chromium: one on the PATH, the system's package, or else Playwright's own.
browser: $(VENV)/installed
	@[ -n "$$CPRPUCK_BROWSER" ] || command -v chromium >/dev/null || command -v chromium-browser >/dev/null \
		|| command -v google-chrome >/dev/null \
		|| { [ "$$(id -u)" = 0 ] && command -v apt-get >/dev/null && apt-get update -qq \
			&& DEBIAN_FRONTEND=noninteractive apt-get install -y -qq chromium >/dev/null; } \
		|| $(BIN)/playwright install chromium

clean:
	rm -rf $(VENV) build

$(VENV)/pyvenv.cfg:
	@$(PYTHON) -m venv $(VENV)

$(VENV)/demo: | $(VENV)/pyvenv.cfg
	@echo "Installing what the demo needs into $(VENV), once."
	@$(PIP) --no-compile $(DEMO_NEEDS)
	@touch $@

$(VENV)/installed: pyproject.toml | $(VENV)/pyvenv.cfg
	@echo "Setting up $(VENV); this takes a minute or two, once."
	@$(PIP) --editable '.[dev]'
	@touch $@

$(STUBS)/installed: | $(VENV)/installed
	$(PIP) --upgrade --target $(STUBS) \
		micropython-rp2-stubs==1.29.0.post1 micropython-stdlib-stubs==1.29.0.post2
	@touch $@

# A thin front for CMake. Each target first installs the Debian packages that it lacks, and says
# so; INSTALL_PACKAGES=no turns that off.
BUILD ?= build
VENV ?= .venv
CMAKE_FLAGS ?=
JOBS ?= $(shell nproc)
MAKEFLAGS += --no-print-directory

NEED = .ci/need
PYTHON = $(abspath $(VENV))/bin/python
CONFIGURE = cmake -S . -B $(BUILD) --log-level=WARNING $(CMAKE_FLAGS)
COMPILE = cmake --build $(BUILD) --parallel $(JOBS)

.PHONY: all demo test bench web wheel install clean
.PHONY: build-packages checking-packages test-packages web-packages

all: build-packages
	$(CONFIGURE)
	$(COMPILE) --target slotfit slotfit_shared manual

demo: all
	$(BUILD)/slotfit solve examples/rooms/jobs.csv --machines examples/rooms/machines.csv \
	  --closures examples/rooms/closures.csv -o $(BUILD)/rooms.csv --html $(BUILD)/rooms.html
	@echo "The schedule is in $(BUILD)/rooms.csv, and its picture in $(BUILD)/rooms.html."

test: test-packages
	$(CONFIGURE) -DSLOTFIT_TESTS=ON -DSLOTFIT_PYTHON=ON -DPython_EXECUTABLE=$(PYTHON)
	$(COMPILE)
	cd $(BUILD) && ctest --parallel $(JOBS) --output-on-failure --no-tests=error
	SLOTFIT_BUILD=$(abspath $(BUILD)) $(PYTHON) -m pytest -q -n $(JOBS)

bench: all
	@test -n "$(DATA)" || { echo "Name the folder of instances: make bench DATA=DIR" >&2; exit 2; }
	@$(NEED) python $(VENV) bench/requirements.txt
	$(COMPILE) --target kernel_bench
	$(PYTHON) bench/run.py --data "$(DATA)" --slotfit $(BUILD)/slotfit $(BENCH_FLAGS)

web: web-packages
	cmake -S . -B $(BUILD)/web --log-level=WARNING \
	  -DCMAKE_TOOLCHAIN_FILE=cmake/toolchains/wasm32.cmake $(CMAKE_FLAGS)
	cmake --build $(BUILD)/web --parallel $(JOBS)
	cp $(BUILD)/web/slotfit.html $(BUILD)
	@echo "Open $(BUILD)/slotfit.html in a browser."

wheel: build-packages
	@$(NEED) python $(VENV) share/wheel/requirements.txt
	share/wheel/make $(PYTHON) $(BUILD)/dist

install: all
	cmake --install $(BUILD) $(if $(PREFIX),--prefix "$(PREFIX)")

clean:
	rm -rf $(BUILD)

build-packages:
	@$(NEED) debian gcc g++ libc6-dev cmake pkgconf libcadical-dev coinor-libclp-dev \
	  zlib1g-dev libexpat1-dev

checking-packages: build-packages
	@$(NEED) debian libcmocka-dev chromium fonts-liberation coinor-cbc glpk-utils tzdata

test-packages: checking-packages
	@$(NEED) python $(VENV) tests/requirements.txt

web-packages:
	@$(NEED) debian clang lld wasi-libc libclang-rt-dev-wasm32 binaryen cmake python3 tzdata

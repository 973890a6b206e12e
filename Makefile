export TELPAK_TOOLS ?= $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/telpak
export PATH := $(TELPAK_TOOLS)/bin:$(PATH)
# Cargo would look for make's job server, which it is not given, and warn.
unexport MAKEFLAGS MFLAGS

PORT ?= 8080
NETWORKS ?= data/networks data/quoted data/regimes data/leased
MODE ?= bench
FUZZ_SECONDS ?= 600
FUZZ_READERS ?= cities requests rules leases rates routes sndlib workbooks intake
PYTHON_BIN := $(TELPAK_TOOLS)/python/bin
WASM := pkg/telpak_bg.wasm

.PHONY: run dist test quick quick-rust quick-page test-rust test-packages test-state fuzz lint bench tune package setup setup-tests
.DELETE_ON_ERROR:

run: dist
	npx vite preview --outDir dist --port $(PORT)

dist: $(WASM)
	node scripts/build-site.js

# Installing and the wasm's build leave cores idle, so all but the browser tests run side by side.
test:
	$(MAKE) --no-print-directory -j3 test-rust lint dist test-packages test-state
	npx playwright test

quick:
	$(MAKE) --no-print-directory -j2 quick-rust quick-page
	TELPAK_NATIVE= npx playwright test walks --grep "tariff analyst"

# Unoptimized, so that it compiles fast. The solvers' tests and the readers' longest would crawl.
quick-rust:
	cargo fmt --check
	PROPTEST_CASES=8 cargo test --locked --quiet --profile quick --lib -- \
		model:: io:: export:: analysis:: failures:: reach:: repair:: routing:: \
		--skip each_is_read --skip past_a_limit --skip past_the_limits

# The wasm takes minutes to build, so the last one serves.
quick-page: setup-tests $(if $(wildcard $(WASM)),,$(WASM))
	npx biome ci --error-on-warnings
	npx tsc
	node scripts/check-imports.js
	RUNS=40 node --test --test-reporter=dot tests/state/*.test.js
	node scripts/build-site.js

test-rust:
	cargo test --locked

test-packages: $(WASM)
	bash scripts/test-packages.sh

test-state: $(WASM)
	node --test tests/state/*.test.js

lint: setup-tests $(WASM)
	cargo fmt --check
	cargo clippy --locked --all-targets --all-features -- -D warnings
	npx biome ci --error-on-warnings
	npx tsc
	$(PYTHON_BIN)/ruff format --config bench/pyproject.toml --check --quiet bench scripts
	$(PYTHON_BIN)/ruff check --config bench/pyproject.toml --quiet bench scripts
	$(PYTHON_BIN)/mypy --config-file bench/pyproject.toml bench/tune.py scripts/gazetteer.py
	node scripts/check-browsers.js
	node scripts/check-imports.js

fuzz: setup
	command -v cargo-fuzz >/dev/null || cargo install --debug --locked --root $(TELPAK_TOOLS) cargo-fuzz
	for reader in $(FUZZ_READERS); do \
		mkdir -p fuzz/corpus/$$reader && \
		READER=$$reader cargo fuzz run --sanitizer none --no-trace-compares --debug-assertions -O readers \
			fuzz/corpus/$$reader fuzz/seeds -- \
			-dict=fuzz/words.txt -max_len=8192 -timeout=20 -max_total_time=$(FUZZ_SECONDS) $(FUZZ) || exit; \
	done

bench: setup-tests dist
	cargo build --locked --release
	node bench/$(MODE).js $(NETWORKS) $(BENCH)

tune: setup-tests
	cargo build --locked --release --features tuning --target-dir target/tuning
	$(PYTHON_BIN)/python bench/tune.py $(TUNE)

package: $(WASM)
	npm pack ./pkg --pack-destination target

$(WASM): $(shell find src npm -type f) data/tariffs/telpak-1969.csv Cargo.toml Cargo.lock wasm-pack.toml scripts/build-wasm.js | setup
	node scripts/build-wasm.js

setup:
	@bash scripts/setup.sh

setup-tests: setup
	@bash scripts/setup.sh --browsers

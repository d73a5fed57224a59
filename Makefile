# Each target installs what it is missing; see scripts/setup.sh. docs/architecture.md says which fits which change.
# The targets may run side by side, as `.ci/run` has them do.
SHELL := bash
RUN := . scripts/env.sh &&
NODE_TEST := node --test --test-reporter=spec
# Cargo would read this variable, and look for a share of Make's jobs that it has not been given.
unexport MAKEFLAGS

TOOLS := $(addprefix tool-,rust node npm bindgen splitter trunk lint browser firefox openssl peers fuzz)
LINTS := $(addprefix lint-,rust engine page scripts types)

.PHONY: run build snapshot test test-engine test-rust test-crate test-dist test-run
.PHONY: lint $(LINTS)
.PHONY: debug-site test-browser test-packages trunk recorded bench differential fuzz $(TOOLS)

run: tool-rust tool-node
	$(RUN) node scripts/run.mjs

build: tool-rust tool-npm
	$(RUN) node scripts/build.mjs

# It needs only Node. docs/hosting.md has the options, which go in ARGS.
snapshot:
	node scripts/snapshot.mjs $(ARGS)

test: test-rust test-crate test-run test-dist

# The engine and the file readers, with no page and no wasm. ARGS picks tests by name.
test-engine: tool-rust
	$(RUN) cargo test --locked --lib --tests -- $(ARGS)

test-rust: tool-rust
	$(RUN) cargo test --locked --features form

# It reuses the dependencies that test-rust has compiled.
test-crate: test-rust tool-node
	$(RUN) $(NODE_TEST) tests/crate.test.mjs

# It writes what `make run` serves.
debug-site: tool-rust tool-npm
	$(RUN) node scripts/build/debug.mjs target/site

test-run: debug-site tool-browser
	$(RUN) $(NODE_TEST) tests/run.test.mjs

test-dist: test-browser test-packages

test-browser: build tool-browser tool-firefox
	$(RUN) $(NODE_TEST) --test-concurrency=2 tests/browser/*.test.mjs

test-packages: build tool-browser tool-openssl tool-peers
	$(RUN) $(NODE_TEST) --test-concurrency=1 tests/package/*.test.mjs
	$(RUN) node benches/differential.mjs 2000

lint: $(LINTS)

$(LINTS): lint-%:
	$(RUN) scripts/lint.sh $*

lint-rust lint-engine lint-page: tool-rust tool-lint
lint-scripts: tool-npm tool-lint
# The type checker needs the types that the build writes.
lint-types: build

# Trunk writes the same wasm file as the build of `make run`, so it comes after that. With the same flag and stamp,
# Cargo reuses it.
trunk: test-run tool-trunk
	$(RUN) cargo fetch --locked
	$(RUN) CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="$$BONDCALC_HIDE_HOME" \
	  BONDCALC_BUILD_STAMP=$$(cat target/web/debug/stamp) trunk build --offline --locked
	$(RUN) $(NODE_TEST) tests/trunk.test.mjs

recorded: build tool-browser
	$(RUN) scripts/check-shared.sh

bench: build tool-browser tool-peers
	$(RUN) node benches/peers.mjs && node benches/scale.mjs && node benches/refusal.mjs && node benches/page.mjs
	$(RUN) node benches/screener.mjs
	$(RUN) [ ! -d ../shared ] || node ../shared/market/screen.mjs dist/engine/index.js speed

differential: build tool-peers
	$(RUN) node benches/differential.mjs 100000

fuzz: tool-rust tool-fuzz
	scripts/fuzz.sh

$(TOOLS): tool-%:
	@scripts/setup.sh $*

tool-bindgen tool-splitter tool-trunk tool-lint tool-fuzz: tool-rust
tool-npm: tool-node

# Each target installs what it is missing; see scripts/setup.sh.
SHELL := bash
RUN := . scripts/env.sh &&

.PHONY: run build snapshot test lint trunk bench differential fuzz

run:
	scripts/setup.sh build
	$(RUN) node scripts/build.mjs --page
	$(RUN) node scripts/serve.mjs dist

build:
	scripts/setup.sh build
	$(RUN) node scripts/build.mjs

# It needs only Node. docs/hosting.md has the options, which go in ARGS.
snapshot:
	node scripts/snapshot.mjs $(ARGS)

test: build
	scripts/setup.sh browser firefox openssl peers
	$(RUN) cargo test --locked --features page
	$(RUN) node --test --test-concurrency=1 --test-reporter=spec tests/package/*.test.mjs tests/browser/*.test.mjs
	$(RUN) node benches/differential.mjs 2000

lint: build
	scripts/setup.sh lint
	$(RUN) scripts/lint.sh

trunk:
	scripts/setup.sh build browser trunk
	$(RUN) cargo fetch --locked && trunk build --offline --locked
	$(RUN) node --test --test-reporter=spec tests/trunk.test.mjs

bench: build
	scripts/setup.sh browser peers
	$(RUN) node benches/peers.mjs && node benches/scale.mjs && node benches/refusal.mjs && node benches/page.mjs

differential: build
	scripts/setup.sh peers
	$(RUN) node benches/differential.mjs 100000

fuzz:
	scripts/setup.sh build fuzz
	scripts/fuzz.sh

#!/usr/bin/env bash
# Formatters, linters and type checkers. Usage: lint.sh rust|engine|page|scripts|types
set -euo pipefail
cd "$(dirname "$0")/.."
. scripts/env.sh

# Like `cargo clippy`, but it reuses the dependencies that a build with the same arguments has compiled.
clippy_after_build() {
  RUSTC_WORKSPACE_WRAPPER="$PWD/scripts/clippy-without-code.sh" cargo rustc --locked "$@" -- -D warnings
}

# Lints the wasm bundle that these arguments of Cargo select. The other flags are those of scripts/build/wasm.mjs.
lint_bundle() {
  local target=wasm32-unknown-unknown
  clippy_after_build --lib --crate-type rlib --target $target --no-default-features "$@" \
    --config "target.$target.rustflags=[\"$BONDCALC_HIDE_HOME\"]"
}

lint_rust() {
  cargo fmt --check
  rustfmt --check --edition 2024 fuzz/targets/*.rs tools/*/src/*.rs
  cargo clippy --locked --all-targets --features form -- -D warnings
  cargo clippy --locked --lib --no-default-features -- -D warnings
  for tool in bindgen splitter; do
    clippy_after_build --manifest-path tools/$tool/Cargo.toml --target-dir target/tools
  done
  RUSTDOCFLAGS="-D warnings" cargo doc --locked --no-deps
}

lint_engine() {
  lint_bundle --profile engine --features api
}

lint_page() {
  local release=(--profile small --config scripts/build/release.toml)
  lint_bundle "${release[@]}" --features split
  # Only with both bundles at once does a message that nothing uses show as dead code.
  lint_bundle "${release[@]}" --features api,split
}

lint_scripts() {
  prettier --check --log-level warn "{www,scripts,tests,benches}/**/*.{js,mjs,ts,css}" "*.js"
  node scripts/check-width.mjs
  eslint .

  local linters="$BONDCALC_CACHE/linters/bin"
  "$linters/ruff" check --no-cache --line-length 120 benches
  "$linters/mypy" --cache-dir target/mypy --ignore-missing-imports --disallow-untyped-defs benches/peers.py
  "$linters/shellcheck" --external-sources --shell bash scripts/*.sh .ci/run
}

lint_types() {
  tsc -p tsconfig.json
  tsc -p www/tsconfig.worker.json
}

"lint_${1:?Usage: lint.sh rust|engine|page|scripts|types}"

#!/usr/bin/env bash
# Cargo calls this in place of the compiler for the project's own crates. It runs Clippy and generates no code.
# With it, `cargo rustc` lints against the dependencies that a build has compiled. `cargo clippy` would check them anew.
set -euo pipefail

# Cargo has to run the build script, so that one needs its code.
if [[ " $* " == *" build_script_build "* ]]; then
  exec clippy-driver "$@"
fi
exec clippy-driver "${@/#--emit=*/--emit=dep-info,metadata}"

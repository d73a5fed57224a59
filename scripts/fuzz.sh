#!/usr/bin/env bash
# Runs each fuzz target for a while. Usage: fuzz.sh [SECONDS] [TARGET...]
# The code is safe Rust, so no sanitizer is used, and the stable compiler is enough.
set -euo pipefail
cd "$(dirname "$0")/.."
. scripts/env.sh
seconds=${1:-60}
targets=("${@:2}")
[ ${#targets[@]} -gt 0 ] || targets=(import_file report market workbook xls calculate link)
for target in "${targets[@]}"; do
  mkdir -p "fuzz/corpus/$target"
  [ ! -d "fuzz/seeds/$target" ] || cp "fuzz/seeds/$target"/* "fuzz/corpus/$target"
  [ "$target" != import_file ] || cp tests/files/samples/* "fuzz/corpus/$target"
  [ "$target" != report ] || cp tests/files/samples/report-* "fuzz/corpus/$target"
  cargo fuzz run --sanitizer none --debug-assertions "$target" -- -max_total_time="$seconds" -max_len=30000 -timeout=10
done

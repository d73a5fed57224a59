#!/usr/bin/env bash
# Checks the build against recorded data and published cases. They are not part of the repository, and lie beside it.
set -euo pipefail
cd "$(dirname "$0")/.."
shared=../shared
engine=dist/engine/index.js

if [ ! -f $shared/conformance.mjs ]; then
  echo "There is no $shared, so the published cases were not run."
  exit
fi

node scripts/check-recorded.mjs $shared
node $shared/conformance.mjs $engine
CASES=$shared/faults node $shared/conformance.mjs $engine editions combined indices tax \
  holdings tax-years listings kase-placements sell-or-keep
node $shared/tables/check.mjs $engine
node $shared/tables/check.mjs $engine $shared/tables/more
node $shared/brokers/check.mjs $engine
STORED=$shared/released:$shared/released/a129a3f node --test --test-reporter=spec tests/browser/stored.test.mjs
for part in fixed untraded settlement floaters floaters-own-row; do
  node $shared/market/check.mjs $engine $part
done
for part in snapshot ranking; do
  node $shared/market/screen.mjs $engine $part
done

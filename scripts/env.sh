# Sourced by the other scripts: puts the tools that setup.sh installed on PATH.
BONDCALC_CACHE="${BONDCALC_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/bondcalc}"
PATH="$BONDCALC_CACHE/bin:$PWD/node_modules/.bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"
export BONDCALC_CACHE PATH

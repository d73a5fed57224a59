# Sourced by the other scripts: puts the tools that setup.sh installed on PATH, and tunes the compiler.
BONDCALC_CACHE="${BONDCALC_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/bondcalc}"
PATH="$BONDCALC_CACHE/bin:$PWD/node_modules/.bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"
export BONDCALC_CACHE PATH

# Panic locations name source files, which should not show the builder's home folder. Every wasm build and lint passes
# this flag, since Cargo shares compiled dependencies only between those that have the same flags.
export BONDCALC_HIDE_HOME="--remap-path-prefix=$HOME=~"

# The compiler is a few per cent quicker on huge memory pages, which Linux often gives only on request.
if [ -d /sys/kernel/mm/transparent_hugepage ]; then
  export MALLOC_CONF="${MALLOC_CONF:-thp:always,metadata_thp:always}"
fi

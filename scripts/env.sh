# Sourced by the other scripts: puts the tools that setup.sh installed on PATH, and tunes the compiler.
BONDCALC_CACHE="${BONDCALC_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/bondcalc}"
PATH="$BONDCALC_CACHE/bin:$PWD/node_modules/.bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"
export BONDCALC_CACHE PATH

# The compiler is a few per cent quicker on huge memory pages, which Linux often gives only on request.
if [ -d /sys/kernel/mm/transparent_hugepage ]; then
  export MALLOC_CONF="${MALLOC_CONF:-thp:always,metadata_thp:always}"
fi

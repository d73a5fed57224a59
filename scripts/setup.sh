#!/usr/bin/env bash
# Installs what is missing, and says so first. Usage: setup.sh [PART]..., with the parts that the end of this file
# lists.
set -euo pipefail
cd "$(dirname "$0")/.."
. scripts/env.sh
mkdir -p "$BONDCALC_CACHE/bin"
WASM=wasm32-unknown-unknown

say() { echo "setup: $*" >&2; }
has() { command -v "$1" >/dev/null 2>&1; }
as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi; }

apt_install() {
  has apt-get || { say "please install these with your package manager: $*"; exit 1; }
  say "installing Debian packages: $*"
  # `make --jobs` installs several parts at once, and apt allows one run at a time.
  (
    flock 9
    as_root apt-get update -qq
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
  ) 9>"$BONDCALC_CACHE/apt.lock"
}

has_wasm_target() {
  has rustc && compgen -G "$(rustc --print sysroot 2>/dev/null)/lib/rustlib/$WASM/lib/libstd-*.rlib" >/dev/null
}

# Debian ships the compiler's sources but no wasm standard library, so it is built once.
build_wasm_std() {
  say "building Rust's standard library for $WASM (about a minute)"
  local work libdir
  work=$(mktemp -d)
  libdir="$(rustc --print sysroot)/lib/rustlib/$WASM/lib"
  cargo new --quiet --lib --vcs none "$work/empty"
  (cd "$work/empty" && RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Cembed-bitcode=yes -Zforce-unstable-if-unmarked" \
    cargo build --quiet --release --target $WASM --target-dir "$work/out" -Zbuild-std=std,panic_abort,test)
  as_root mkdir -p "$libdir"
  as_root find "$work/out/$WASM/release/deps" \( -name '*.rlib' -o -name '*.rmeta' \) ! -name 'libempty-*' \
    -exec cp {} "$libdir" \;
  rm -rf "$work"
}

use_debian_rust() {
  dpkg -s rust-web-src rust-web-clippy rustfmt-web lld-22 >/dev/null 2>&1 ||
    apt_install rustc-web cargo-web rust-web-src rust-web-llvm lld-22 rust-web-clippy rustfmt-web
  for tool in cargo rustc rustdoc rustfmt cargo-fmt cargo-clippy clippy-driver; do
    ln -sf "/usr/bin/$tool" "$BONDCALC_CACHE/bin/$tool"
  done
  hash -r
  has_wasm_target || build_wasm_std
}

need_rust() {
  has cc || apt_install build-essential
  has_wasm_target && return
  if has rustup; then
    say "adding the $WASM target with rustup"
    RUSTUP_MAX_RETRIES=0 rustup target add $WASM 2>/dev/null && has_wasm_target && return
    say "rustup could not add it; using Debian's Rust"
  fi
  use_debian_rust
}

# The command $1, from the project's own tools/$2. It is built again when its sources change.
need_own_tool() {
  local sources stamp="$BONDCALC_CACHE/$1.sum"
  sources=$(cat tools/Cargo.* "tools/$2/Cargo.toml" "tools/$2"/src/* | cksum)
  [ -x "$BONDCALC_CACHE/bin/$1" ] && [ "$(cat "$stamp" 2>/dev/null)" = "$sources" ] && return
  say "building $1 into $BONDCALC_CACHE (about a minute, once)"
  cargo install --quiet --force --locked --debug --root "$BONDCALC_CACHE" --target-dir target/tools --path "tools/$2"
  echo "$sources" >"$stamp"
}

# The command must have the very version of the crate in Cargo.lock.
need_wasm_bindgen() {
  local version
  version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
  if ! grep -qF "wasm-bindgen-cli-support = \"=$version\"" tools/bindgen/Cargo.toml; then
    say "Cargo.lock has wasm-bindgen $version. Put that version in tools/bindgen/Cargo.toml, and update its lock file."
    exit 1
  fi
  need_own_tool wasm-bindgen bindgen
}

# A command $1 from the crate $2, with any further arguments for `cargo install`.
need_crate() {
  [ -x "$BONDCALC_CACHE/bin/$1" ] && return
  say "building $2 into $BONDCALC_CACHE (once)"
  CARGO_PROFILE_DEV_DEBUG=false cargo install --quiet --debug --root "$BONDCALC_CACHE" "${@:2}"
}

# Trunk takes minutes to compile, so conda-forge's build is taken where micromamba is at hand.
need_trunk() {
  local version=0.21.14 home="$BONDCALC_CACHE/trunk"
  has trunk && return
  if has micromamba; then
    say "installing Trunk $version from conda-forge into $home"
    if micromamba create --quiet --yes --prefix "$home" --override-channels --channel conda-forge "trunk=$version"; then
      ln -sf "$home/bin/trunk" "$BONDCALC_CACHE/bin/trunk"
      return
    fi
  fi
  need_crate trunk "trunk@$version" --locked
}

# Debian packages the headless shell, in which the tests are quickest. Elsewhere any Chromium serves.
need_chromium() {
  if [ -n "${CHROMIUM:-}" ] || has chromium-headless-shell; then return; fi
  if grep -qsx ID=debian /etc/os-release; then
    apt_install chromium-headless-shell fonts-liberation
  elif ! has chromium && ! has chromium-browser && ! has google-chrome; then
    apt_install chromium fonts-liberation
  fi
}

need_node_packages() {
  [ node_modules/.package-lock.json -nt package-lock.json ] && return
  say "installing the npm packages of package-lock.json"
  npm ci --silent
}

# A virtual environment named $1 with the packages listed in $2.
need_python_packages() {
  local home="$BONDCALC_CACHE/$1"
  cmp -s "$2" "$home/requirements.txt" && return
  say "installing the Python packages of $2 into $home"
  python3 -c 'import ensurepip' 2>/dev/null || apt_install python3 python3-venv
  python3 -m venv --clear "$home"
  "$home/bin/pip" install --quiet --no-compile -r "$2"
  cp "$2" "$home/requirements.txt"
}

for part in "${@:-build}"; do
  case $part in
    build) scripts/setup.sh rust node npm bindgen splitter ;;
    rust) need_rust ;;
    node) has npm || apt_install nodejs npm ;;
    npm) need_node_packages ;;
    bindgen) need_wasm_bindgen ;;
    splitter) need_own_tool split-wasm splitter ;;
    trunk) need_trunk ;;
    lint)
      if ! cargo clippy --version >/dev/null 2>&1 || ! cargo fmt --version >/dev/null 2>&1; then
        say "adding clippy and rustfmt with rustup"
        rustup component add clippy rustfmt
      fi
      need_python_packages linters scripts/lint-requirements.txt ;;
    browser) need_chromium ;;
    firefox) [ -n "${FIREFOX:-}" ] || has firefox-esr || has firefox || apt_install firefox-esr ;;
    openssl) has openssl || apt_install openssl ;;
    peers) need_python_packages peers benches/requirements.txt ;;
    fuzz) has cargo-fuzz || need_crate cargo-fuzz cargo-fuzz ;;
    *) say "unknown part: $part"; exit 2 ;;
  esac
done

#!/usr/bin/env bash
# Installs what the build needs and is missing, and says so. With --browsers, also what the linters and tests need.
# Rust tools go into $TELPAK_TOOLS, which the Makefile sets.
set -euo pipefail
cd "$(dirname "$0")/.."

say() { echo "setup: $*" >&2; }
has() { command -v "$1" >/dev/null; }
fail() { say "$*"; exit 1; }

apt_install() {
  has apt-get || fail "please install: $*"
  say "installing Debian packages: $*"
  local as_root=()
  [ "$(id -u)" = 0 ] || as_root=(sudo)
  [ -n "${apt_is_fresh:-}" ] || "${as_root[@]}" apt-get update -qq
  apt_is_fresh=1
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

has_wasm_target() { [ -d "$(rustc --print target-libdir --target wasm32-unknown-unknown)" ]; }

# Where rustup can't fetch the target, Debian's compiler builds the standard library for it from source.
has_debian_rust() { [ -x /usr/bin/cargo ] && [ -x /usr/bin/rustc ] && [ -d "$(/usr/bin/rustc --print sysroot)/lib/rustlib/src/rust/library" ]; }
debian_llvm() { /usr/bin/rustc -vV | sed -n 's/^LLVM version: \([0-9]*\).*/\1/p'; }

wasm_toolchain() {
  has_wasm_target && return
  if ! has_debian_rust; then
    say "adding Rust's wasm32-unknown-unknown target"
    # On a closed network rustup waits for a long time before it gives up.
    local limit=()
    has timeout && limit=(timeout 90)
    has rustup && ${limit[@]+"${limit[@]}"} rustup target add wasm32-unknown-unknown && return
    say "rustup couldn't add it; using Debian's Rust for the wasm build"
    apt_install rustc-web cargo-web rust-web-src
  fi
  has "wasm-ld-$(debian_llvm)" || apt_install "lld-$(debian_llvm)"
}

# The tools run for a moment in each build, so they aren't worth optimizing.
cargo_tool() {
  say "installing $1 into $TELPAK_TOOLS (a few minutes)"
  CARGO_PROFILE_DEV_DEBUG=0 cargo install --quiet --debug --root "$TELPAK_TOOLS" "$@"
}

has cargo || fail "Rust is needed: https://rustup.rs"
has npm || fail "Node.js 20.19 or later is needed: https://nodejs.org"
wasm_toolchain
bindgen=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
[ "$(wasm-bindgen --version 2>/dev/null)" = "wasm-bindgen $bindgen" ] || cargo_tool wasm-bindgen-cli --version "$bindgen"

if ! [ node_modules/.package-lock.json -nt package-lock.json ]; then
  say "installing the npm packages into node_modules"
  npm ci --no-audit --no-fund
fi

if [ "${1:-}" = --browsers ]; then
  cargo clippy --version >/dev/null 2>&1 && cargo fmt --version >/dev/null 2>&1 || rustup component add clippy rustfmt
  if ! { [ -n "${CHROMIUM:-}" ] || has chromium || has chromium-browser || has google-chrome; }; then
    apt_install chromium
    if apt-cache show chromium-headless-shell >/dev/null 2>&1; then apt_install chromium-headless-shell; fi
  fi
  [ -n "${FIREFOX:-}" ] || has firefox || has firefox-esr || apt_install firefox-esr
  if ! cmp -s bench/requirements.txt "$TELPAK_TOOLS/python/requirements.txt"; then
    say "installing the tuner's library and its linters into $TELPAK_TOOLS/python"
    python3 -c "import ensurepip" 2>/dev/null || apt_install python3-venv
    python3 -m venv "$TELPAK_TOOLS/python"
    "$TELPAK_TOOLS/python/bin/pip" install --quiet --disable-pip-version-check -r bench/requirements.txt
    cp bench/requirements.txt "$TELPAK_TOOLS/python"
  fi
fi

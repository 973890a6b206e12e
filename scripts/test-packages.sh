#!/usr/bin/env bash
# Packs the crate and the npm package, and uses each from outside the checkout. Needs ./pkg to be built.
set -euo pipefail
cd "$(dirname "$0")/.."
root=$PWD
outside=$(mktemp -d)
trap 'rm -rf "$outside"' EXIT
cp data/networks/federal-8/{cities,requests}.csv tests/released/program{,-2}.{rs,mjs} tests/packages/node.mjs "$outside"
cp tests/fixtures/four-nodes.txt "$outside"

# Kept between runs, so the dependencies compile once. Apart from the checkout's own build, whose files have the same names.
export CARGO_TARGET_DIR=$root/target/packages
rm -f "$CARGO_TARGET_DIR"/package/*.crate
cargo package --quiet --locked --allow-dirty --no-verify
npm pack --silent ./pkg --pack-destination "$outside"
cd "$outside"

echo '{ "private": true }' >package.json
npm install --silent --offline --no-audit --no-fund ./telpak-*.tgz
node program.mjs node_modules/telpak
node program-2.mjs node_modules/telpak
node node.mjs

# A crate's files all have one old date, which cargo would take for unchanged.
mkdir telpak
tar -xzmf "$CARGO_TARGET_DIR"/package/*.crate -C telpak --strip-components 1
cp telpak/Cargo.lock .
cat >Cargo.toml <<'TOML'
[package]
name = "program"
edition = "2024"

[[bin]]
name = "program"
path = "program.rs"

[[bin]]
name = "program-2"
path = "program-2.rs"

[dependencies]
telpak = { path = "telpak", default-features = false }

[workspace]

[profile.dev]
debug = false
TOML
cargo run --quiet --bin program
cargo run --quiet --bin program-2
cargo run --quiet --package telpak -- solve cities.csv requests.csv --iterations 1000 --out design
grep '"total_cost"' design/summary.json

// Builds the wasm package as wasm-pack.toml describes it, and the light wasm that the page starts on.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { parse } from "smol-toml";

const TARGET = "wasm32-unknown-unknown";
const config =
  /** @type {{ target: string, profile: string, "opt-level": string, "out-dir": string, features: string[], "wasm-opt": string[] }} */ (
    parse(readFileSync("wasm-pack.toml", "utf8"))
  );

/** @type {(command: string, args: string[]) => string} */
const output = (command, args) => execFileSync(command, args, { encoding: "utf8" }).trim();

/** @type {NodeJS.ProcessEnv} */
const env = { ...process.env, CARGO_TARGET_DIR: "target/wasm", CARGO_PROFILE_RELEASE_OPT_LEVEL: config["opt-level"] };
const cargoFlags = ["--locked", "--no-default-features", "--features", config.features.join(",")];

// Without rustup's target, setup.sh has installed Debian's compiler, which builds the standard library from source.
if (!existsSync(output("rustc", ["--print", "target-libdir", "--target", TARGET]))) {
  const llvm = output("/usr/bin/rustc", ["-vV"]).match(/LLVM version: (\d+)/)?.[1];
  env.PATH = `/usr/bin:${env.PATH}`;
  env.RUSTC_BOOTSTRAP = "1";
  env.CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER = `wasm-ld-${llvm}`;
  cargoFlags.push("-Zbuild-std=std,panic_abort");
}
const rustFlags = [
  "-Ctarget-feature=+simd128",
  // Panic messages name source files, and shouldn't tell the page's users where those were built.
  `--remap-path-prefix=${env.CARGO_HOME ?? `${env.HOME}/.cargo`}/registry/src=crates`,
];
env.CARGO_ENCODED_RUSTFLAGS = rustFlags.join("\x1f");

const packFlags = ["--mode", "force", "--target", config.target, `--${config.profile}`, "--out-dir", config["out-dir"]];
execFileSync("wasm-pack", ["build", ...packFlags, ".", "--", ...cargoFlags], { env, stdio: "inherit" });

const wasm = `${config["out-dir"]}/telpak_bg.wasm`;
execFileSync("npx", ["wasm-opt", ...config["wasm-opt"], wasm, "-o", wasm], { stdio: "inherit" });

// The same library, compiled for the least size and without the readers of workbooks, keeps the page's first load small.
const LIGHT = `${config["out-dir"]}/light`;
const lightFlags = ["--cfg", "light", "-Copt-level=z"];
const compile = ["rustc", "--lib", "--crate-type", "cdylib", "--release", "--target", TARGET, ...cargoFlags];
execFileSync("cargo", [...compile, "--", ...lightFlags], { env, stdio: "inherit" });
const compiled = `${env.CARGO_TARGET_DIR}/${TARGET}/release/telpak.wasm`;
execFileSync("wasm-bindgen", ["--target", config.target, "--out-dir", LIGHT, compiled], { stdio: "inherit" });
const light = `${LIGHT}/telpak_bg.wasm`;
execFileSync("npx", ["wasm-opt", ...config["wasm-opt"], light, "-o", light], { stdio: "inherit" });

// The page runs both on the package's JavaScript.
/** @param {string} folder */
const glueLines = (folder) => readFileSync(`${folder}/telpak.js`, "utf8").split("\n").sort().join("\n");
if (glueLines(LIGHT) !== glueLines(config["out-dir"])) throw new Error("the light wasm needs other JavaScript");

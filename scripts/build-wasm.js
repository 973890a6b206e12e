// Builds the wasm, and makes the npm package in pkg/ from it and the files in npm/.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { parse } from "smol-toml";
import { withSortingNames } from "./order-functions.js";

const TARGET = "wasm32-unknown-unknown";
const WASM = "pkg/telpak_bg.wasm";
const config = /** @type {{ "opt-level": string, smallest: string[], "wasm-opt": string[] }} */ (
  parse(readFileSync("wasm-pack.toml", "utf8"))
);

/** @type {NodeJS.ProcessEnv} */
const env = { ...process.env, CARGO_TARGET_DIR: "target/wasm", CARGO_PROFILE_RELEASE_OPT_LEVEL: config["opt-level"] };
const cargoFlags = ["--locked", "--release", "--target", TARGET, "--no-default-features", "--features", "wasm"];
cargoFlags.push(...config.smallest.map((name) => `--config=profile.release.package.${name}.opt-level="z"`));

/** @type {(command: string, ...args: string[]) => string} */
const run = (command, ...args) =>
  execFileSync(command, args, { env, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] }).trim();

// Without rustup's target, setup.sh has installed Debian's compiler, which builds the standard library from source.
if (!existsSync(run("rustc", "--print", "target-libdir", "--target", TARGET))) {
  const llvm = run("/usr/bin/rustc", "-vV").match(/LLVM version: (\d+)/)?.[1];
  env.PATH = `/usr/bin:${env.PATH}`;
  env.CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER = `wasm-ld-${llvm}`;
  cargoFlags.push("-Zbuild-std=std,panic_abort");
}
// Lets a stable compiler take the -Z flags.
env.RUSTC_BOOTSTRAP = "1";
const rustFlags = [
  "-Ctarget-feature=+simd128",
  // The line and column of every possible panic would add 30 kB to the first load. The command line still gives them.
  "-Zlocation-detail=file",
  // Panic messages name source files, and shouldn't tell the page's users where those were built.
  `--remap-path-prefix=${env.CARGO_HOME ?? `${env.HOME}/.cargo`}/registry/src=crates`,
];
env.CARGO_ENCODED_RUSTFLAGS = rustFlags.join("\x1f");

run("cargo", "build", "--lib", ...cargoFlags);
rmSync("pkg", { recursive: true, force: true });
run("wasm-bindgen", "--target", "web", "--out-dir", "pkg", `target/wasm/${TARGET}/release/telpak.wasm`);
run("npx", "wasm-opt", ...config["wasm-opt"], WASM, "-o", WASM);
writeFileSync(WASM, withSortingNames(readFileSync(WASM)));
run("npx", "wasm-opt", "--reorder-functions-by-name", "--enable-simd", WASM, "-o", WASM);

for (const ending of ["js", "d.ts"]) renameSync(`pkg/telpak.${ending}`, `pkg/bindings.${ending}`);
cpSync("npm", "pkg", { recursive: true });
for (const name of ["README.md", "LICENSE"]) cpSync(name, `pkg/${name}`);
const crate = /** @type {Record<string, unknown>} */ (parse(readFileSync("Cargo.toml", "utf8")).package);
const { name, version, description, keywords, license } = crate;
const entries = JSON.parse(readFileSync("npm/package.json", "utf8"));
writeFileSync(
  "pkg/package.json",
  JSON.stringify({ name, version, description, keywords, license, ...entries }, null, 2),
);
// A list of exports is its own declaration. `Miles` and `Wires` are released names of types.
const types = 'export type * from "./bindings.js";\nexport type Miles = number;\nexport type Wires = number;\n';
const entry = readFileSync("npm/telpak.js", "utf8").replace(/export \* .*/, readFileSync("npm/released.js", "utf8"));
writeFileSync("pkg/telpak.d.ts", entry + types);

// Builds the command line before any test's clock starts. Cargo compiles it anew even after `cargo test`, whose
// dependencies have other features, and that can take longer than a test may.
import { execFileSync } from "node:child_process";

export default function buildNative() {
  const messages = execFileSync("cargo", ["build", "--locked", "--message-format", "json-render-diagnostics"], {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  });
  const program = messages
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line))
    .find((message) => message.executable);
  process.env.TELPAK_NATIVE = program.executable;
}

// Builds the command line before any test's clock starts. It is the one that the command line's own tests run:
// `cargo build` would compile everything anew, since their dependencies have other features.
// TELPAK_NATIVE may name another, or be empty for tests that need none.
import { execFileSync } from "node:child_process";

export default function buildNative() {
  if ("TELPAK_NATIVE" in process.env) return;
  const flags = ["--locked", "--no-run", "--test", "command_line", "--message-format", "json-render-diagnostics"];
  const messages = execFileSync("cargo", ["test", ...flags], {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  });
  const program = messages
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line))
    .find((message) => message.executable && message.target.name === "telpak");
  process.env.TELPAK_NATIVE = program.executable;
}

// The installed browsers, for the tests and the benchmark.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** @type {(variable: string, names: string[]) => string} */
function installed(variable, names) {
  const onPath = names.flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)));
  const found = process.env[variable] ?? onPath.find(existsSync);
  if (!found) throw new Error(`${names[0]} is not on the PATH; install it, or set ${variable} to its program`);
  return found;
}

/** @param {string[]} preferred Names of programs to try first. */
export const chromiumOptions = (...preferred) => ({
  executablePath: installed("CHROMIUM", [...preferred, "chromium", "chromium-browser", "google-chrome"]),
  args: ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-pings"],
});

export const firefoxPath = () => installed("FIREFOX", ["firefox", "firefox-esr"]);

// Fails if two modules import each other, directly or round a circle. Each folder of src and www counts as one module to
// those beside it. Tests, and imports of types alone in JSDoc, are left out.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path/posix";

/** @type {(root: string, pattern: RegExp) => string[]} */
const filesIn = (root, pattern) =>
  readdirSync(root, { recursive: true, encoding: "utf8" })
    .map((name) => join(root, name.replaceAll("\\", "/")))
    .filter((path) => pattern.test(path) && !/\btest(s|ing)\b/.test(path));

/** Without comments and tests. @param {string} path */
const rustOf = (path) =>
  readFileSync(path, "utf8")
    .split(/#\[cfg\(test\)\]\s*(pub )?mod tests \{/)[0]
    .replace(/\/\/.*/g, "");
/** @param {string} path */
const moduleOf = (path) => path.replace(/(\/mod|\/lib)?\.rs$/, "");
const rustFiles = filesIn("src", /\.rs$/);
const modules = new Map(rustFiles.map((path) => [moduleOf(path), rustOf(path)]));

/** The child of a module that has this name, or that the module takes the name from. @type {(parent: string, name: string) => string | undefined} */
function childFor(parent, name) {
  const passedOn = modules.get(parent)?.match(new RegExp(`use (?:self::)?(\\w+)::[^;]*\\b${name}\\b`))?.[1];
  return [name, passedOn].map((child) => `${parent}/${child}`).find((path) => modules.has(path));
}

/** @type {[from: string, to: string][]} */
const imports = [];
for (const [from, text] of modules) {
  for (const [, root, path, list] of text.matchAll(/\b(crate|super)((?:::\w+)*)(?:::\{([^;]*)\})?/g)) {
    for (const last of list?.match(/\w+/g) ?? [""]) {
      const names = [...path.split("::"), last].filter(Boolean);
      imports.push([
        from,
        names.reduce((at, name) => childFor(at, name) ?? at, root === "crate" ? "src" : dirname(from)),
      ]);
    }
  }
}
for (const from of filesIn("www", /\.jsx?$/)) {
  for (const [, to] of readFileSync(from, "utf8").matchAll(/^(?:import|export|\}) [^\n]*"(\.[^"]+)";$/gm)) {
    imports.push([from, join(dirname(from), to)]);
  }
}

/** What each file or folder imports among those beside it. @type {Map<string, Set<string>>} */
const graph = new Map();
for (const paths of imports) {
  const [from, to] = paths.map((path) => path.split("/"));
  const depth = from.findIndex((name, at) => name !== to[at]);
  if (depth < 1 || depth >= to.length) continue;
  const [own, other] = [from, to].map((names) => names.slice(0, depth + 1).join("/"));
  graph.set(own, (graph.get(own) ?? new Set()).add(other));
}
for (const [start, direct] of graph) {
  const reached = new Set(direct);
  for (const name of reached) for (const next of graph.get(name) ?? []) reached.add(next);
  if (!reached.has(start)) continue;
  console.error(`${start} is in a circle of imports. It imports ${[...direct].join(", ")}.`);
  process.exitCode = 1;
}

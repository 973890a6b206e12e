// Holds the page to the browsers that package.json and the README name: its styles by doiuse, and its use of browsers'
// interfaces by eslint-plugin-compat. tsc holds its use of JavaScript's own library to ES2023.
import { readdirSync, readFileSync } from "node:fs";
// @ts-expect-error It has no type declarations that tsc can find.
import DoIUse from "doiuse";
import { ESLint } from "eslint";
import compat from "eslint-plugin-compat";
import postcss from "postcss";

/** Without these, Safari prints with its own margins, and has no scroll anchoring to turn off. */
const HARMLESS = ["css-paged-media", "css-overflow-anchor"];

/** @type {string[]} */
const browsers = JSON.parse(readFileSync("package.json", "utf8")).browserslist;
/** @type {string[]} */
const faults = [];

const readme = readFileSync("README.md", "utf8").toLowerCase();
for (const name of browsers.map((query) => query.replace(" >=", ""))) {
  if (!readme.includes(name)) faults.push(`README.md doesn't name ${name}`);
}

/** @param {{ message: string, featureData: { missing?: string } }} usage */
const onFeatureUsage = ({ message, featureData }) => featureData.missing && faults.push(message);
for (const path of readdirSync("www/style").map((name) => `www/style/${name}`)) {
  await postcss(new DoIUse({ browsers, ignore: HARMLESS, onFeatureUsage })).process(readFileSync(path, "utf8"), {
    from: path,
  });
}

const eslint = new ESLint({
  overrideConfigFile: true,
  overrideConfig: {
    ...compat.configs["flat/recommended"],
    files: ["**/*.{js,jsx}"],
    languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } },
    settings: { lintAllEsApis: true },
  },
});
for (const { filePath, messages } of await eslint.lintFiles("www")) {
  faults.push(...messages.map(({ line, message }) => `${filePath}:${line}: ${message}`));
}

for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;

// Writes the static site into dist/, and the same page as the single file dist/telpak.html.
import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { build } from "vite";

/** Nothing may be loaded from, or sent to, any other host. */
const POLICY = "default-src 'none'; worker-src blob:; img-src data: blob:; base-uri 'none'; form-action 'none'";

/** @type {(html: string, sources: string) => string} */
const withPolicy = (html, sources) =>
  html.replace("<title>", `<meta http-equiv="Content-Security-Policy" content="${POLICY}; ${sources}">\n    <title>`);

/** @type {(text: string) => string} */
const hash = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

/** @type {import("vite").InlineConfig} */
const common = {
  root: "www",
  base: "./",
  configFile: false,
  logLevel: "warn",
  oxc: { jsx: { runtime: "automatic", importSource: "preact" } },
  // The page hands the wasm to its workers. Left in, the package's own way to find it would bundle it a second time.
  worker: {
    plugins: () => [
      {
        name: "no-wasm-url",
        enforce: "pre",
        transform: (code) => code.replace("new URL('telpak_bg.wasm', import.meta.url)", "null"),
      },
    ],
  },
};

const siteSources = "script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; connect-src 'self'";
await build({
  ...common,
  plugins: [{ name: "policy", transformIndexHtml: (html) => withPolicy(html, siteSources) }],
  build: { outDir: "../dist", emptyOutDir: true, assetsInlineLimit: 0, chunkSizeWarningLimit: 1000 },
});

const { output } = /** @type {import("vite").Rolldown.RolldownOutput} */ (
  await build({
    ...common,

    build: {
      write: false,
      assetsInlineLimit: Number.MAX_SAFE_INTEGER,
      chunkSizeWarningLimit: 10_000,
      modulePreload: false,
      rolldownOptions: { output: { codeSplitting: false } },
    },
  })
);

/** @type {(ending: string) => string} */
const built = (ending) => {
  const file = output.find((file) => file.fileName.endsWith(ending));
  if (!file) throw new Error(`the build made no ${ending} file`);
  return file.type === "chunk" ? file.code : String(file.source);
};
const script = built(".js").replace(/<(\/script|!--)/gi, "\\x3C$1");
const style = built(".css");
const page = withPolicy(
  built(".html"),
  `script-src ${hash(script)} 'wasm-unsafe-eval'; style-src ${hash(style)}; connect-src data:`,
)
  .replace(/<link rel="stylesheet"[^>]*>/, () => `<style>${style}</style>`)
  .replace(/<script type="module"[^>]*><\/script>/, () => `<script type="module">${script}</script>`);
writeFileSync("dist/telpak.html", page);

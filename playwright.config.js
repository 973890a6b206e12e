import { defineConfig } from "@playwright/test";
import { chromiumOptions } from "./scripts/browsers.js";

const PORT = Number(process.env.TEST_PORT ?? 4787);
// Every test opens the site under a sub-path, as a shared static host would serve it.
const PATH = "/tools/telpak/";

export default defineConfig({
  testDir: "tests/browser",
  globalSetup: "./tests/browser/build-native.js",
  timeout: 120_000,
  expect: { timeout: 45_000 },
  workers: 2,
  reporter: "list",
  use: {
    baseURL: `http://127.0.0.1:${PORT}${PATH}`,
    viewport: { width: 1440, height: 900 },
    // The shell is Chromium without its own window, which is slow to make anew for every test.
    launchOptions: chromiumOptions("chromium-headless-shell"),
  },
  webServer: {
    command: `npx vite preview --outDir dist --host 127.0.0.1 --port ${PORT} --strictPort --base ${PATH}`,
    port: PORT,
  },
});

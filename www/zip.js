// Apart from download.js, so that the first load can do without the library.
import { strToU8, zipSync } from "fflate";
import { download } from "./download.js";

/**
 * @param {string} name
 * @param {Record<string, string>} files
 */
export function downloadZip(name, files) {
  const entries = Object.entries(files).map(([name, text]) => [name, strToU8(text)]);
  download(name, new Uint8Array(zipSync(Object.fromEntries(entries), { level: 1 })));
}

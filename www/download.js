import { strToU8, zipSync } from "fflate";

/**
 * @param {string} name
 * @param {BlobPart} contents
 */
export function download(name, contents) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/**
 * @param {string} name
 * @param {Record<string, string>} files
 */
export function downloadZip(name, files) {
  const entries = Object.entries(files).map(([name, text]) => [name, strToU8(text)]);
  download(name, new Uint8Array(zipSync(Object.fromEntries(entries), { level: 1 })));
}

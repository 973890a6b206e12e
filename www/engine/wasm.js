// The wasm's bytes, which the page hands to each of its workers.
import url from "../../pkg/telpak_bg.wasm?url";

/** @type {Promise<ArrayBuffer> | undefined} */
let bytes;

async function download() {
  const received = await fetch(url)
    .then((response) => (response.ok ? response.arrayBuffer() : null))
    .catch(() => null);
  if (received) return received;
  bytes = undefined;
  throw new Error("The optimizer couldn't be loaded. Check the connection and try again. Your work is safe.");
}

/** Fetches once, and again after a failure. */
export const wasmBytes = () => (bytes ??= download());

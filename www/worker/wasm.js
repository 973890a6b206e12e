// The two builds of the wasm. The page starts on the light one, which is the smaller and reads no workbooks.
// The whole one is fetched once the user sets to work, and does everything from then on.
import lightUrl from "../../pkg/light/telpak_bg.wasm?url";
import wholeUrl from "../../pkg/telpak_bg.wasm?url";

/** @typedef {() => Promise<ArrayBuffer>} Source */

/** Fetches once, and again after a failure. @type {(url: string) => Source} */
function sourceAt(url) {
  /** @type {Promise<ArrayBuffer> | undefined} */
  let bytes;
  const download = async () => {
    const response = await fetch(url).catch(() => undefined);
    if (response?.ok) return response.arrayBuffer();
    bytes = undefined;
    throw new Error("The optimizer couldn't be loaded. Check the connection and try again. Your work is safe.");
  };
  return () => {
    bytes ??= download();
    return bytes;
  };
}

const light = sourceAt(lightUrl);
const whole = sourceAt(wholeUrl);
// The single file holds only the whole one.
let hasWhole = lightUrl === wholeUrl;

/** @type {Source} */
export async function wholeWasm() {
  const bytes = await whole();
  hasWhole = true;
  return bytes;
}

/** @type {Source} */
export const wasmOnHand = () => (hasWhole ? whole() : light());

export const isWholeOnHand = () => hasWhole;

/**
 * Two 32-bit multiplicative hashes. Saved work holds their values, so the function can't change.
 * @param {string | Uint32Array} data
 */
export function fingerprint(data) {
  let [first, second] = [0x811c9dc5, 0x9e3779b9];
  for (let at = 0; at < data.length; at++) {
    const unit = typeof data === "string" ? data.charCodeAt(at) : data[at];
    first = Math.imul(first ^ unit, 0x01000193);
    second = Math.imul(second ^ unit, 0x85ebca6b) ^ (second >>> 15);
  }
  return [first, second].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
}

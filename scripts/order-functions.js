// Puts a wasm's functions in an order that compresses well. Gzip looks back only 32 kB, and the compiler scatters the many
// near copies of generic code. wasm-opt can sort functions by name, so this gives them names that sort as is wanted.

const [CUSTOM_SECTION, CODE_SECTION, FUNCTION_NAMES] = [0, 10, 1];
/** Functions are alike if they share runs of this many bytes. */
const RUN = 6;
/** The bytes of code that a function is to be like. */
const RECENT_BYTES = 16_000;
/** A run that more functions have than this tells nothing. */
const COMMON = 200;
/** Added to a function's runs, so that the tiniest don't always win. */
const HANDICAP = 20;

/** A number in LEB128, and where it ends. @type {(bytes: Uint8Array, at: number) => [number, number]} */
function numberAt(bytes, at) {
  const end = bytes.subarray(at).findIndex((byte) => byte < 128) + at + 1;
  return [bytes.subarray(at, end).reduceRight((number, byte) => number * 128 + (byte % 128), 0), end];
}

/** @type {(number: number) => number[]} */
const written = (number) => (number < 128 ? [number] : [128 + (number % 128), ...written(Math.floor(number / 128))]);
/** @type {(bytes: number[]) => number[]} */
const sized = (bytes) => [...written(bytes.length), ...bytes];

/** @param {Buffer} wasm */
function bodiesOf(wasm) {
  let at = 8;
  while (wasm[at] !== CODE_SECTION) at = numberAt(wasm, at + 1).reduce((size, start) => start + size);
  const [count, first] = numberAt(wasm, numberAt(wasm, at + 1)[1]);
  at = first;
  return Array.from({ length: count }, () => {
    const [size, start] = numberAt(wasm, at);
    at = start + size;
    return wasm.subarray(start, at);
  });
}

/** Each next function is the one that has the largest share of its runs in the recent ones. @param {Buffer[]} bodies */
function likeAfterLike(bodies) {
  /** @type {Map<number, { owners: number[], recent: number }>} */
  const all = new Map();
  const runsOf = bodies.map((body, owner) => {
    const keys = new Set(Array.from(body.subarray(RUN - 1), (_, at) => body.readUIntLE(at, RUN)));
    return Array.from(keys, (key) => {
      const run = all.get(key) ?? { owners: [], recent: 0 };
      all.set(key, run);
      run.owners.push(owner);
      return run;
    });
  });
  const shared = bodies.map(() => 0);
  /** @type {(body: number, change: 1 | -1) => number} Returns the change in bytes. */
  const count = (body, change) => {
    for (const run of runsOf[body]) {
      const was = run.recent > 0;
      run.recent += change;
      if (was !== run.recent > 0 && run.owners.length < COMMON) for (const owner of run.owners) shared[owner] += change;
    }
    return change * bodies[body].length;
  };
  /** @param {number} body */
  const likeness = (body) => shared[body] / (runsOf[body].length + HANDICAP);
  /** @type {number[]} */
  const order = [];
  const left = [...bodies.keys()];
  for (let [oldest, bytes] = [0, 0]; left.length > 0; ) {
    const next = left.reduce((best, body) => (likeness(body) > likeness(best) ? body : best));
    order.push(...left.splice(left.indexOf(next), 1));
    bytes += count(next, 1);
    while (bytes > RECENT_BYTES && oldest < order.length - 1) bytes += count(order[oldest++], -1);
  }
  return order;
}

/** Of a wasm that has no names. @param {Buffer<ArrayBuffer>} wasm */
export function withSortingNames(wasm) {
  const imported = WebAssembly.Module.imports(new WebAssembly.Module(wasm)).filter(({ kind }) => kind === "function");
  const places = likeAfterLike(bodiesOf(wasm)).map((body, place) => [imported.length + body, place]);
  /** @param {string} text */
  const name = (text) => sized([...Buffer.from(text)]);
  const names = places.sort(([a], [b]) => a - b).flatMap(([at, place]) => [...written(at), ...name(`f${1e6 + place}`)]);
  const section = [...name("name"), FUNCTION_NAMES, ...sized([...written(places.length), ...names])];
  return Buffer.concat([wasm, Buffer.from([CUSTOM_SECTION, ...sized(section)])]);
}

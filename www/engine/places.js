// The gazetteer's bytes, which are fetched only when a file names a place that must be looked up.
import url from "../../data/places/gazetteer.txt.gz?url";

export async function gazetteerBytes() {
  const received = await fetch(url)
    .then((response) => (response.ok ? response.arrayBuffer() : null))
    .catch(() => null);
  if (received) return new Uint8Array(received);
  throw new Error("The list of places couldn't be loaded. Check the connection, and drop the files again");
}

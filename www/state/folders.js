// The files of a drop, with those inside its folders.

/** More than any one network has: a drop of this many is a mistake. */
const MOST_FILES = 200;
const TABLE = /\.(csv|tsv|tab|txt|xls[xm]?|ods)$/i;
/** What an operating system or a spreadsheet leaves in a folder, and prose. */
const LITTER = /^(\.|~\$|__MACOSX|readme|licen)/i;

/**
 * A file or a folder, from either of the two interfaces that browsers have for them.
 * @typedef {{name: string, file: () => Promise<File>} | {name: string, children: () => Promise<Item[]>}} Item
 */

/** Every browser has entries, but Chromium won't read them for a page that was opened from disk.
 * @param {FileSystemEntry} entry @returns {Item} */
function fromEntry(entry) {
  const { name } = entry;
  if (entry.isFile) {
    const file = /** @type {FileSystemFileEntry} */ (entry);
    return { name, file: () => new Promise((resolve, reject) => file.file(resolve, reject)) };
  }
  const children = async () => {
    const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
    /** @type {FileSystemEntry[]} */
    const entries = [];
    // A reader gives its entries in batches, and then an empty one.
    for (;;) {
      /** @type {FileSystemEntry[]} */
      const batch = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
      if (batch.length === 0) return entries.map(fromEntry);
      entries.push(...batch);
    }
  };
  return { name, children };
}

/** Only Chromium gives handles for a drop, and it reads them from disk too.
 * @param {FileSystemHandle} handle @returns {Item} */
function fromHandle(handle) {
  const { name } = handle;
  if (handle.kind === "file") return { name, file: () => /** @type {FileSystemFileHandle} */ (handle).getFile() };
  const children = async () => {
    const items = [];
    for await (const child of /** @type {FileSystemDirectoryHandle} */ (handle).values()) items.push(fromHandle(child));
    return items;
  };
  return { name, children };
}

/** Words a browser's refusal to read a dropped folder. @param {string} path @returns {(error: unknown) => never} */
const unreadable = (path) => (cause) => {
  throw new Error(`this browser won't let the page read ${path}; open the folder and drop its files instead`, {
    cause,
  });
};

/**
 * Adds the files at or under an item that may hold a table, each named by its path.
 * @param {Item} item
 * @param {string} path
 * @param {File[]} files
 */
async function gather(item, path, files) {
  if ("children" in item) {
    const children = await item.children().catch(unreadable(path));
    for (const child of children.sort((a, b) => a.name.localeCompare(b.name)))
      if (!LITTER.test(child.name)) await gather(child, `${path}/${child.name}`, files);
  } else if (TABLE.test(item.name)) files.push(new File([await item.file().catch(unreadable(path))], path));
  if (files.length > MOST_FILES)
    throw new Error(`the drop holds more than ${MOST_FILES} tables; drop just one network's`);
}

/** The folder that was dropped, or else the file.
 * @param {DataTransferItem & {getAsFileSystemHandle?: () => Promise<FileSystemHandle | null>}} dropped */
async function opened(dropped) {
  const entry = dropped.webkitGetAsEntry();
  if (!entry?.isDirectory) return dropped.getAsFile();
  const handle = location.protocol === "file:" && (await dropped.getAsFileSystemHandle?.().catch(() => null));
  return handle ? fromHandle(handle) : fromEntry(entry);
}

/** Call it during the drop event, after which the transfer is empty. @param {DataTransfer} transfer */
export async function droppedFiles(transfer) {
  /** @type {File[]} */
  const files = [];
  for (const item of await Promise.all([...transfer.items].filter(({ kind }) => kind === "file").map(opened))) {
    if (item instanceof File) files.push(item);
    else if (item) await gather(item, item.name, files);
  }
  if (files.length === 0) throw new Error("the folder holds no CSV file and no workbook");
  return files;
}

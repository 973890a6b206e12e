// The files of a drop, with those inside its folders.

/** More than any one network has: a drop of this many is a mistake. */
const MOST_FILES = 200;
const TABLE = /\.(csv|tsv|tab|txt|xls[xm]?|ods)$/i;
/** What an operating system or a spreadsheet leaves in a folder, and prose. */
const LITTER = /^(\.|~\$|__MACOSX|readme|licen)/i;

/** @param {FileSystemDirectoryEntry} folder */
async function entriesOf(folder) {
  const reader = folder.createReader();
  /** @type {FileSystemEntry[]} */
  const entries = [];
  // A reader gives its entries in batches, and then an empty one.
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const batch = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return entries.sort((a, b) => a.name.localeCompare(b.name));
    entries.push(...batch);
  }
}

/**
 * Adds the files under a folder that may hold a table, each named by its path.
 * @param {FileSystemDirectoryEntry} folder
 * @param {File[]} files
 */
async function gather(folder, files) {
  for (const entry of await entriesOf(folder)) {
    if (LITTER.test(entry.name)) continue;
    if (entry.isDirectory) await gather(/** @type {FileSystemDirectoryEntry} */ (entry), files);
    else if (TABLE.test(entry.name)) {
      /** @type {File} */
      const file = await new Promise((resolve, reject) =>
        /** @type {FileSystemFileEntry} */ (entry).file(resolve, reject),
      );
      files.push(new File([file], entry.fullPath.slice(1)));
    }
    if (files.length > MOST_FILES)
      throw new Error(`the drop holds more than ${MOST_FILES} tables; drop just one network's`);
  }
}

/** Call it during the drop event, after which the transfer is empty. @param {DataTransfer} transfer */
export async function droppedFiles(transfer) {
  const items = [...transfer.items].filter((item) => item.kind === "file");
  const dropped = items.map((item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  /** @type {File[]} */
  const files = [];
  for (const { entry, file } of dropped) {
    if (entry?.isDirectory) await gather(/** @type {FileSystemDirectoryEntry} */ (entry), files);
    else if (file) files.push(file);
  }
  if (files.length === 0) throw new Error("the folder holds no CSV file and no workbook");
  return files;
}

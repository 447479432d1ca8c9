// @ts-check
// The files of a drop, with those inside its folders. A course system gives a folder for each
// student.

/** More than any class hands in. It stops a whole disk from being read. */
const MOST_FILES = 5000;

/**
 * @param {FileSystemEntry} entry
 * @param {File[]} files which it adds to, each named by its path
 */
async function gather(entry, files) {
  if (entry.isFile) {
    const file = await new Promise((read) => /** @type {FileSystemFileEntry} */ (entry).file(read, () => read("")));
    files.push(new File([file], entry.fullPath.slice(1)));
    return;
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  /** @returns {Promise<FileSystemEntry[]>} */
  const next = () => new Promise((read, failed) => reader.readEntries(read, failed));
  for (let batch = await next(); batch.length > 0; batch = await next()) {
    if (files.length > MOST_FILES) throw new Error(`it holds over ${MOST_FILES} files`);
    for (const inner of batch.filter(({ name }) => !name.startsWith("."))) await gather(inner, files);
  }
}

/**
 * @param {DataTransfer} transfer
 * @returns {Promise<File[]>}
 */
export async function droppedFiles(transfer) {
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) return [...transfer.files];
  /** @type {File[]} */
  const files = [];
  for (const entry of entries) await gather(entry, files);
  return files;
}

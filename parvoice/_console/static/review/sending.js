// Gathering the files that were dropped or chosen, and sending them as one parcel. `_review/parcel.py` unpacks it.
import { address, operator } from "../shared/api.js";
import { h } from "../shared/dom.js";

/** @typedef {{name: string, file: File}} Found Its name has its folders. */

const MOST_GB = 2;

/**
 * @param {FileSystemDirectoryEntry} folder
 * @returns {Promise<FileSystemEntry[]>}
 */
async function entriesOf(folder) {
  const reader = folder.createReader();
  const all = [];
  for (;;) {
    const some = await new Promise((resolve, reject) => reader.readEntries(resolve, reject)); // a hundred at a time
    if (some.length === 0) {
      return all;
    }
    all.push(...some);
  }
}

/**
 * @param {FileSystemEntry} entry
 * @returns {Promise<Found[]>}
 */
async function filesUnder(entry) {
  if (entry.isDirectory) {
    const inside = await entriesOf(/** @type {FileSystemDirectoryEntry} */ (entry));
    return (await Promise.all(inside.map(filesUnder))).flat();
  }
  const file = await new Promise((resolve, reject) => /** @type {FileSystemFileEntry} */ (entry).file(resolve, reject));
  return [{ name: entry.fullPath, file }];
}

/** @param {File} file */
function named(file) {
  return { name: file.webkitRelativePath || file.name, file };
}

/**
 * Call it during the drop itself, as the browser forgets the items afterwards.
 * @param {DataTransfer} transfer
 */
export async function droppedFiles(transfer) {
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  return entries.length ? (await Promise.all(entries.map(filesUnder))).flat() : [...transfer.files].map(named);
}

/**
 * @param {boolean} isFolder
 * @param {(files: Found[]) => unknown} take
 */
export function choose(isFolder, take) {
  const picker = h("input", { type: "file", webkitdirectory: isFolder, multiple: true });
  picker.onchange = () => take([...(picker.files ?? [])].map(named));
  picker.click();
}

/** @param {Found[]} found */
function parcelOf(found) {
  const files = found.filter(({ file }) => !file.name.startsWith(".")); // the system's own
  if (files.length === 0) {
    throw new Error("there is no file in that");
  }
  const list = files.map(({ name, file }) => ({ name, size: file.size, modified: file.lastModified / 1000 }));
  const parcel = new Blob([`${JSON.stringify(list)}\n`, ...files.map(({ file }) => file)]);
  if (parcel.size > MOST_GB * 1024 ** 3) {
    throw new Error(`that is larger than the limit of ${MOST_GB} GB`);
  }
  return parcel;
}

/**
 * Not by `fetch`, which cannot tell how far an upload has come.
 * @param {Found[]} found
 * @param {(done: number) => void} onProgress from 0 to 1
 * @returns {Promise<{id: string}>}
 */
export function send(found, onProgress) {
  return new Promise((resolve, reject) => {
    const sending = new XMLHttpRequest();
    sending.open("POST", address("/review/drop", { by: operator() }));
    sending.setRequestHeader("Content-Type", "application/octet-stream");
    sending.responseType = "json";
    sending.upload.onprogress = ({ loaded, total }) => onProgress(loaded / total);
    sending.onerror = () => reject(new Error("parvoice did not take it; check that its disk has room"));
    sending.onload = () => {
      const { status, response } = sending;
      return status === 200 ? resolve(response) : reject(new Error(response?.error ?? `error ${status}`));
    };
    sending.send(parcelOf(found));
  });
}

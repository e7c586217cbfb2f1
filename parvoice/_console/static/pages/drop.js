// Taking a file: dropped anywhere on the page, or chosen.
import { address, operator, request } from "../shared/api.js";
import { button, h } from "../shared/dom.js";

/** @typedef {(file: File) => unknown} Take */

const MOST_BYTES = 5 * 1024 * 1024;

/**
 * @param {string} path
 * @param {File} file
 */
export async function sendFile(path, file) {
  if (file.size > MOST_BYTES) {
    throw new Error(`${file.name} is larger than the limit of 5 MB`);
  }
  const headers = { "Content-Type": "application/octet-stream" };
  return request(address(path, { name: file.name, by: operator() }), { method: "POST", headers, body: file });
}

/**
 * Without this, a browser leaves the page to show a file that just misses the box.
 * @param {(transfer: DataTransfer) => unknown} take
 */
export function takeTransfers(take) {
  const marks = document.body.classList;
  addEventListener("dragover", (event) => {
    event.preventDefault();
    marks.add("dragging");
  });
  addEventListener("dragleave", () => marks.remove("dragging"));
  addEventListener("drop", (event) => {
    event.preventDefault();
    marks.remove("dragging");
    if (event.dataTransfer?.files.length) {
      take(event.dataTransfer);
    }
  });
}

/** @param {Take} take for the first file of each drop */
export function takeDrops(take) {
  takeTransfers(({ files }) => take(files[0]));
}

/**
 * @param {string} label
 * @param {Take} take
 * @param {string} [style]
 */
export function fileButton(label, take, style) {
  function choose() {
    const picker = h("input", { type: "file" });
    picker.onchange = () => picker.files?.[0] && take(picker.files[0]);
    picker.click();
  }
  return button(label, choose, { class: style });
}

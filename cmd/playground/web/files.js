// Files that come from the user's disk, and go to it.

import { find, make } from "../../../repl/web/page/viewer/dom.js";
import { showNotice } from "./notice.js";

/** One byte past the limit for a file, so that the prompt itself refuses what is too large. */
const mostBytesRead = (1 << 20) + 1;

/**
 * Listens for a file that is opened or dropped. The prompt decodes it, since it knows how people save them.
 * @param {(name: string, base64: string) => void} onFile
 */
export function listenForFiles(onFile) {
  /** @param {File|undefined} file */
  function read(file) {
    if (!file) return;
    const reader = new FileReader();
    reader.onload = () => onFile(file.name, String(reader.result).split(",")[1] ?? "");
    reader.onerror = () => showNotice(`${file.name} cannot be read. Is it a folder?`);
    reader.readAsDataURL(file.slice(0, mostBytesRead));
  }

  const chooser = find("file", HTMLInputElement);
  find("open", HTMLButtonElement).onclick = () => chooser.click();
  chooser.onchange = () => {
    read(chooser.files?.[0]);
    chooser.value = ""; // so that the same file can be opened again
  };
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.add("dropping");
  });
  addEventListener("dragleave", () => document.body.classList.remove("dropping"));
  addEventListener("drop", (event) => {
    document.body.classList.remove("dropping");
    const file = event.dataTransfer?.files[0];
    if (file) event.preventDefault(); // or the browser would leave the page for the file
    read(file);
  });
}

/**
 * @param {string} name
 * @param {BlobPart} content
 */
export function download(name, content) {
  const link = make("a", "");
  link.download = name;
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.click();
  const aMinute = 60_000;
  setTimeout(() => URL.revokeObjectURL(link.href), aMinute);
}

/** @param {string} base64 */
export function bytesOf(base64) {
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}

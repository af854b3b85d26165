import { h } from "./dom.js";
import { isTruncated, send } from "./http.js";
import { currentKey } from "./key.js";

/** Time for the browser to start on a blob before it is let go. */
const BLOB_LIFETIME = 60_000;
/** The start of text that a spreadsheet would run. A signed number is harmless. */
const FORMULA = /^(?![+-]\d+(\.\d+)?$)['\s]*[=+\-@]/;

/**
 * Saves an answer as a file, or throws the service's refusal. A link streams to disk, but cannot carry a key.
 * @param {string} path
 * @param {string} name of the file, though a link prefers the name that the service gives
 * @returns {Promise<boolean>} whether the list in the file was cut short
 */
export async function download(path, name) {
  const response = await send(path);
  if (currentKey() === null) {
    await response.body?.cancel();
    h("a", { href: path, download: name }).click();
  } else {
    save(await response.blob(), name);
  }
  return isTruncated(response);
}

/**
 * A formula gets an apostrophe in front, which the service removes on reading.
 * @param {(string | number)[][]} rows
 */
export function csv(rows) {
  /** @param {string | number} value */
  const cell = (value) =>
    typeof value === "number" ? value : `"${value.replace(FORMULA, "'$&").replaceAll('"', '""')}"`;
  return rows.map((row) => `${row.map(cell).join(",")}\n`).join("");
}

/**
 * @param {Blob} content
 * @param {string} name
 */
export function save(content, name) {
  const href = URL.createObjectURL(content);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), BLOB_LIFETIME);
}

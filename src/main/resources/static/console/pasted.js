// Names and pairs of names, as people type them or paste them from a spreadsheet.

import { listNodes } from "./api.js";
import { h } from "./dom.js";
import { field } from "./widgets.js";

/** @import { Pair } from "./types.js" */

/** A line is split at the first of these that it has, so a name may hold any of the later ones. */
const SEPARATORS = ["\t", ";", ",", " "];

export function pasteBox() {
  return h("textarea", { rows: 5, required: true, autocapitalize: "off", spellcheck: "false" });
}

/**
 * One name a line. A single line that names no node is a list of its own.
 * @param {string} text
 * @param {string} network
 * @param {AbortSignal} signal
 */
export async function namesIn(text, network, signal) {
  const lines = text.split("\n").flatMap((line) => line.trim() || []);
  const [first = ""] = lines;
  const isNode = async () => (await listNodes(network, { q: first, limit: 1 }, signal))[0]?.id === first;
  const names = lines.length === 1 && !(await isNode()) ? cells(first) : lines.flatMap((line) => cells(line, "\t"));
  return [...new Set(names)];
}

/** A box for pairs. `read` throws if a line has fewer than two names. */
export function pairsInput() {
  const box = pasteBox();
  /** @type {(line: string, index: number) => Pair[]} */
  function pairOn(line, index) {
    const [source, target] = cells(line);
    if (source !== undefined && target === undefined) {
      throw new Error(`Line ${index + 1} has only one name, “${source}”. A pair needs two.`);
    }
    return source !== undefined && target !== undefined ? [{ source, target }] : [];
  }
  return {
    element: field("Pairs", box, "Two names on each line. You can paste two columns from a spreadsheet."),
    read: () => box.value.split("\n").flatMap(pairOn),
  };
}

/**
 * The cells that are not empty, without the quotes of CSV.
 * @param {string} line
 * @param {string} separator
 */
function cells(line, separator = separatorOf(line)) {
  const found = line.matchAll(new RegExp(` *"((?:[^"]|"")*)" *(?=${separator}|$)|[^${separator}]+`, "g"));
  return [...found].flatMap(([plain, quoted]) => (quoted?.replaceAll('""', '"') ?? plain).trim() || []);
}

/** @param {string} line */
function separatorOf(line) {
  const outsideQuotes = line.replace(/"[^"]*"/g, "x").trim();
  return SEPARATORS.find((separator) => outsideQuotes.includes(separator)) ?? "\t";
}

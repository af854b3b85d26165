// A node with its strongest neighbours around it, and the first of those that the list beside it shows.

import { h, svg } from "../dom.js";
import { number } from "../text.js";
import { empty, keyOf } from "../widgets.js";
import { fetchLinks, seenFrom } from "./edges.js";

/** @import { Query } from "../http.js" */
/** @import { Outcome } from "../types.js" */
/** @import { End, Link } from "./edges.js" */
/** @typedef {{ end: End, link: Link, kind: string, ties: Set<string> }} Neighbour `ties` are the ids of its own neighbours in the input */
/** @typedef {{ x: number, y: number }} Place */

const STRONGEST = 10;
const LISTED = 5;
const DOUBTED = 3;
const MOST_TIES = 200;
const RADIUS = 150;
const ARROW_AT = 0.75;
const LONGEST_LABEL = 14;

/**
 * @param {Outcome} outcome
 * @param {string} node
 * @param {Query} listed the query of the list
 * @param {(node: string) => void} choose
 * @param {AbortSignal} signal
 */
export async function neighbourhood({ input, result }, node, listed, choose, signal) {
  const found = await Promise.all([
    fetchLinks(result, { node, limit: STRONGEST, known: listed.new ?? listed.known }, signal),
    fetchLinks(result, { ...listed, node, limit: LISTED }, signal),
  ]);
  // Reversed, so that the stronger of a directed pair is the one that stays.
  const weakest = new Set(
    listed.order === "asc" ? found[1].slice(0, DOUBTED).map((link) => seenFrom(link, node).far.id) : [],
  );
  const links = new Map(
    found
      .flat()
      .reverse()
      .map((link) => [seenFrom(link, node).far.id, link]),
  );
  const [first] = found.flat();
  if (!first) {
    return empty(`${node} has no links.`);
  }
  const sameNodes = input?.twoMode === false && input.rows === result.rows && result.rows === result.columns;
  const neighbours = await Promise.all(
    [...links.values()].map(async (link) => {
      const end = seenFrom(link, node).far;
      // The ties only add context, so the graph is drawn without any that cannot be had.
      const own = sameNodes ? await fetchLinks(input, { node: end.id, limit: MOST_TIES }, signal).catch(() => []) : [];
      const kind = weakest.has(end.id) ? "doubted" : link.original === 0 ? "added" : "known";
      return { end, link, kind, ties: new Set(own.map((tie) => seenFrom(tie, end.id).far.id)) };
    }),
  );
  /** @type {Record<string, string>} */
  const other = weakest.size > 0 ? { doubted: "Least supported" } : { added: "New" };
  const key = input && keyOf({ known: "In the input", ...other, ...(sameNodes && { tie: "Between neighbours" }) });
  const directed = input?.twoMode === false && !input.symmetric && !result.symmetric;
  return h("div", { class: "stack" }, drawing(seenFrom(first, node).near, inRing(neighbours), directed, choose), key);
}

/**
 * Orders the neighbours so that tied ones tend to sit together.
 * @param {Neighbour[]} neighbours
 */
function inRing(neighbours) {
  const left = [...neighbours];
  const ring = left.splice(-1);
  while (left.length > 0) {
    const recent = ring.slice(-3);
    const closeness = left.map(({ end }) =>
      recent.reduce((sum, { ties }, age) => sum + (ties.has(end.id) ? age + 1 : 0), 0),
    );
    ring.push(...left.splice(closeness.lastIndexOf(Math.max(...closeness)), 1));
  }
  return ring;
}

/**
 * @param {End} centre
 * @param {Neighbour[]} ring
 * @param {boolean} directed
 * @param {(node: string) => void} choose
 */
function drawing(centre, ring, directed, choose) {
  const placed = ring.map((neighbour, index) => {
    const angle = (2 * Math.PI * index) / ring.length;
    return { ...neighbour, x: RADIUS * Math.sin(angle), y: -RADIUS * Math.cos(angle) };
  });
  const largest = Math.max(...ring.map(({ link }) => Math.abs(link.weight))) || 1;
  const ties = placed.flatMap((one, index) =>
    placed
      .slice(0, index)
      .filter((other) => one.ties.has(other.end.id) || other.ties.has(one.end.id))
      .map((other) => svg("line", { class: "tie", x1: one.x, y1: one.y, x2: other.x, y2: other.y })),
  );
  const spokes = placed.map(({ link, kind, x, y }) =>
    svg("line", { class: kind, x2: x, y2: y, "stroke-width": 1 + (3 * Math.abs(link.weight)) / largest }),
  );
  return svg(
    "svg",
    { class: "graph", viewBox: "-260 -190 520 380", role: "group", "aria-label": `Neighbourhood of ${centre.label}` },
    ties,
    spokes,
    directed && placed.map(arrowhead),
    placed.map((neighbour) => nodeButton(neighbour, choose)),
    svg(
      "g",
      { class: "centre" },
      svg("title", {}, centre.label),
      svg("circle", { r: 12 }),
      svg("text", { y: 32, "text-anchor": "middle" }, shortened(centre.label)),
    ),
  );
}

/** @param {Neighbour & Place} neighbour */
function arrowhead({ end, link, kind, x, y }) {
  const degrees = (Math.atan2(y, x) * 180) / Math.PI + (link.target.id === end.id ? 0 : 180);
  const transform = `translate(${ARROW_AT * x} ${ARROW_AT * y}) rotate(${degrees})`;
  return svg("path", { class: `arrow ${kind}`, d: "M-6-6 7 0-6 6z", transform });
}

/**
 * @param {Neighbour & Place} neighbour
 * @param {(node: string) => void} choose
 */
function nodeButton({ end, link, kind, x, y }, choose) {
  const change = link.original === undefined ? "" : `${number(link.original)} before, `;
  const upright = Math.abs(x) < RADIUS / 5;
  const label = upright
    ? { x, y: y + (y < 0 ? -16 : 25), "text-anchor": "middle" }
    : { x: x + Math.sign(x) * 14, y: y + 4 + y / 25, "text-anchor": x > 0 ? "start" : "end" };
  /** @param {KeyboardEvent} event */
  function keydown(event) {
    if (event.key === "Enter" || event.key === " ") {
      event.preventDefault();
      choose(end.id);
    }
  }
  return svg(
    "g",
    { class: kind, role: "button", tabindex: 0, click: () => choose(end.id), keydown },
    svg("title", {}, `${end.label}: ${change}${number(link.weight)} after`),
    svg("circle", { cx: x, cy: y, r: 8 }),
    svg("text", label, shortened(end.label)),
  );
}

/** @param {string} label */
function shortened(label) {
  const letters = [...label];
  return letters.length > LONGEST_LABEL ? `${letters.slice(0, LONGEST_LABEL - 1).join("")}…` : label;
}

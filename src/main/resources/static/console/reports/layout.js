// The reports that place nodes in the plane: layout and hyperlink.

import { h, svg } from "../dom.js";
import { count } from "../text.js";

/** @import { Embedding, Layout } from "../types.js" */

const SIDE = 300;
const MARGIN = 14;
/** As many as figures.css has colours. */
const COLOURS = 8;

/**
 * @param {string} title
 * @param {Layout} layout
 * @param {number[] | undefined} groups each point's, with the largest group numbered 0
 */
export function scatterPlot(title, { points, nodes }, groups) {
  const across = extent(points.map(([x]) => x));
  const down = extent(points.map(([, y]) => y));
  const scale = (SIDE - 2 * MARGIN) / (Math.max(across.size, down.size) || 1);
  const r = Math.max(1.2, Math.min(4.5, 40 / Math.sqrt(points.length)));
  const dots = points.map(([x, y], index) => {
    const group = groups?.[index] ?? 0;
    const place = { cx: SIDE / 2 + (x - across.middle) * scale, cy: SIDE / 2 - (y - down.middle) * scale };
    const name = svg("title", {}, nodes?.[index] ?? String(index));
    return svg("circle", { ...place, r, class: group < COLOURS && `group-${group}` }, name);
  });
  const label = `${title}: layout of ${count(points.length)} nodes`;
  const plot = svg("svg", { class: "scatter", viewBox: `0 0 ${SIDE} ${SIDE}`, role: "img", "aria-label": label }, dots);
  return h("figure", {}, h("figcaption", {}, title), plot);
}

/** @param {Embedding} embedding */
export function discPlot({ coordinates }) {
  /** @type {Layout} */
  const layout = {
    points: coordinates.map(({ radius, angle }) => [radius * Math.cos(angle), radius * Math.sin(angle)]),
    nodes: coordinates.map(({ node }) => node),
  };
  return scatterPlot(
    "Hyperbolic disc",
    layout,
    coordinates.map(({ side }) => (side === "column" ? 1 : 0)),
  );
}

/** @param {number[]} values */
function extent(values) {
  const low = values.reduce((one, other) => Math.min(one, other), Infinity);
  const high = values.reduce((one, other) => Math.max(one, other), -Infinity);
  return { middle: (low + high) / 2, size: high - low };
}

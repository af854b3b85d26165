// The report of clusters: each group with its members.

import { fill, h } from "../dom.js";
import { count, number } from "../text.js";
import { bar, chips, empty, facts, growing } from "../widgets.js";

/** @import { Clusters } from "../types.js" */
/** @typedef {{ id: number, members: string[] }} Group */

const GROUPS_AT_ONCE = 24;
const FIRST_MEMBERS = 24;

/** @param {Clusters} report */
export function groupsView({ assignments, nodes, modularity, nmi, ari }) {
  const groups = groupsOf(assignments, nodes);
  const largest = groups[0]?.members.length ?? 0;
  const alone = groups.filter(({ members }) => members.length === 1).length;
  const search = h("input", {
    type: "search",
    placeholder: "Find a node’s group",
    "aria-label": "Find a node’s group",
  });
  const list = h("div");

  function show() {
    const text = search.value.trim().toLowerCase();
    /** @param {string} name */
    const matches = (name) => text !== "" && name.toLowerCase().includes(text);
    /** @param {Group} group */
    const exact = ({ members }) => Number(members.some((name) => name.toLowerCase() === text));
    const found =
      text === "" ? groups : groups.filter(({ members }) => members.some(matches)).sort((a, b) => exact(b) - exact(a));
    /** @param {Group[]} shown */
    const draw = (shown) => h("div", { class: "groups" }, ...shown.map((group) => groupView(group, largest, matches)));
    fill(list, found.length > 0 ? growing(found, GROUPS_AT_ONCE, draw) : empty("No node has that in its name."));
  }
  search.addEventListener("input", show);
  show();
  return [
    facts([
      ["Groups", count(groups.length)],
      ["Nodes", count(assignments.length)],
      ["Nodes on their own", alone > 0 && count(alone)],
      ["Modularity", modularity !== undefined && number(modularity)],
      ["NMI with the classes", nmi !== undefined && number(nmi)],
      ["ARI with the classes", ari !== undefined && number(ari)],
    ]),
    search,
    list,
  ];
}

/**
 * Largest first.
 * @param {number[]} assignments
 * @param {string[] | undefined} nodes
 */
function groupsOf(assignments, nodes) {
  /** @type {Group[]} */
  const groups = [];
  assignments.forEach((id, index) =>
    (groups[id] ??= { id, members: [] }).members.push(nodes?.[index] ?? String(index)),
  );
  return groups.filter(Boolean).sort((one, other) => other.members.length - one.members.length);
}

/**
 * @param {Group} group
 * @param {number} largest the size of the largest group
 * @param {(name: string) => boolean} matches whether the search found this member, which then comes first
 */
function groupView({ id, members }, largest, matches) {
  const ordered = [...members.filter(matches), ...members.filter((name) => !matches(name))];
  /** @param {string[]} names */
  const draw = (names) => chips(names, (name) => matches(name) && "found");
  const size = `${count(members.length)} ${members.length === 1 ? "node" : "nodes"}`;
  return h(
    "div",
    { class: "stack tight", role: "group", "aria-label": `Group ${id}` },
    h("div", { class: "row spread" }, h("strong", {}, `Group ${id}`), h("span", { class: "muted" }, size)),
    bar(members.length / largest),
    growing(ordered, FIRST_MEMBERS, draw),
  );
}

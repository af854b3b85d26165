import { listJobs, listNetworks } from "../api.js";
import { fill, h } from "../dom.js";
import { action, slot } from "../pending.js";
import { jobTable, networkNames, networkTable } from "../tables.js";
import { pause } from "../tasks.js";
import { empty, field, pageHead, select } from "../widgets.js";

/** @import { Child } from "../dom.js" */
/** @import { Page } from "../types.js" */

const PAGE_SIZE = 25;
const TYPING_PAUSE = 200;
const STATUSES = {
  "": "Any",
  queued: "Queued",
  running: "Running",
  succeeded: "Succeeded",
  failed: "Failed",
  cancelled: "Cancelled",
};

/** @param {AbortSignal} signal */
export function networks(signal) {
  const list = searchable("Search by name", signal, (q, turn) =>
    paged(
      (after) => listNetworks({ limit: PAGE_SIZE, q, after }, turn),
      networkTable,
      q
        ? empty("No network has that in its name.")
        : empty("There are no networks yet. ", h("a", { href: "#/" }, "Add one"), "."),
    ),
  );
  return [
    pageHead({
      title: "Networks",
      about: "Uploads and results, newest first. Any of them can be a job’s input.",
      tools: [h("a", { class: "button primary", href: "#/" }, "Add a network")],
    }),
    list.element,
  ];
}

/** @param {AbortSignal} signal */
export function jobs(signal) {
  const status = select(STATUSES);
  const { element, refresh } = searchable("Search by network", signal, (q, turn) =>
    jobList({ q, status: status.value }, turn),
  );
  status.addEventListener("change", refresh);
  return [
    pageHead({
      title: "Jobs",
      about: "Newest first.",
      tools: [field("Status", status), h("button", { type: "button", click: refresh }, "Refresh")],
    }),
    element,
  ];
}

/**
 * A list under its search box.
 * @param {string} label
 * @param {AbortSignal} signal
 * @param {(q: string, signal: AbortSignal) => Promise<Child[]>} produce
 */
function searchable(label, signal, produce) {
  const list = slot(signal);
  const search = h("input", { type: "search", placeholder: label, "aria-label": label, spellcheck: "false" });
  const refresh = () => list.load((turn) => produce(search.value.trim(), turn));
  search.addEventListener("input", () =>
    list.load((turn) => pause(TYPING_PAUSE, turn).then(() => produce(search.value.trim(), turn))),
  );
  void refresh();
  return { element: h("div", { class: "card" }, search, list.element), refresh };
}

/**
 * @param {{ q: string, status: string }} filter
 * @param {AbortSignal} signal
 */
async function jobList(filter, signal) {
  const names = await networkNames(signal);
  return paged(
    (after) => listJobs({ limit: PAGE_SIZE, ...filter, after }, signal),
    (items) => jobTable(items, names),
    filter.q || filter.status
      ? empty("No job matches.")
      : empty("There are no jobs yet. ", h("a", { href: "#/" }, "Add a network"), " to run one."),
  );
}

/**
 * @template {{ id: string }} Item
 * @param {(after?: string) => Promise<Page<Item>>} fetchPage
 * @param {(items: Item[]) => HTMLElement} draw
 * @param {HTMLElement} nothing
 */
async function paged(fetchPage, draw, nothing) {
  /** @type {Item[]} */
  const items = [];
  const rows = h("div");
  const errors = h("div");
  const more = action("Show older", errors, extend);

  async function extend() {
    const page = await fetchPage(items.at(-1)?.id);
    items.push(...page.items);
    fill(rows, items.length > 0 ? draw(items) : nothing);
    more.hidden = page.next === null;
  }
  await extend();
  return [rows, errors, more];
}

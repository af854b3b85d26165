import { listJobs, listNetworks } from "../api.js";
import { h } from "../dom.js";
import { dropZone } from "../network/drop-zone.js";
import { loaded } from "../pending.js";
import { jobTable, networkTable } from "../tables.js";
import { card } from "../widgets.js";

const RECENT = 5;
const LOOKED_AT = 100;

/** @type {[title: string, text: string][]} */
const STAGES = [
  ["Bring a network", "A matrix or an edge list. You see how it was read before anything runs."],
  ["Ask a question", "Which links are missing? Which edges are doubtful? What groups are there?"],
  ["Take the answer", "Search it by node, see the evidence for each link, and download it."],
];

/** @param {AbortSignal} signal */
export function home(signal) {
  return [
    h(
      "header",
      { class: "hero" },
      h("h1", {}, "Find the links that your network is missing"),
      h(
        "p",
        { class: "muted" },
        "TopoLa strengthens the edges that a network’s structure supports, and fades the rest.",
      ),
    ),
    dropZone(signal),
    loaded(signal, recentWork),
  ];
}

/** @param {AbortSignal} signal */
async function recentWork(signal) {
  const [networks, jobs] = await Promise.all([
    listNetworks({ limit: LOOKED_AT }, signal),
    listJobs({ limit: RECENT }, signal),
  ]);
  const uploads = networks.items.filter((network) => !network.job).slice(0, RECENT);
  if (uploads.length === 0 && jobs.items.length === 0) {
    const stages = STAGES.map(([title, text]) => h("li", {}, h("h2", {}, title), h("p", { class: "muted" }, text)));
    return h("ol", { class: "stages" }, stages);
  }
  const names = new Map(networks.items.map((network) => [network.id, network.name]));
  return h(
    "div",
    { class: "columns brief" },
    uploads.length > 0 &&
      card({ title: "Recent networks", tools: h("a", { href: "#/networks" }, "All networks") }, networkTable(uploads)),
    jobs.items.length > 0 &&
      card({ title: "Recent jobs", tools: h("a", { href: "#/jobs" }, "All jobs") }, jobTable(jobs.items, names)),
  );
}

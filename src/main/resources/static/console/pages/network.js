import { deleteNetwork, getNetwork, listJobs, listMethods, listNetworks } from "../api.js";
import { deletionConfirmed } from "../dialog.js";
import { h } from "../dom.js";
import { heatMapCard } from "../heat-map/card.js";
import { methodForm } from "../network/method-form.js";
import { readingCard } from "../network/reading.js";
import { action } from "../pending.js";
import { questionsCard } from "../questions/card.js";
import { go, jobPage } from "../routes.js";
import { jobTable } from "../tables.js";
import { moment } from "../text.js";
import { card, disclosure, pageHead } from "../widgets.js";

/** @import { Network } from "../types.js" */

const RECENT_JOBS = 10;

/**
 * @param {AbortSignal} signal
 * @param {string} id
 */
export async function network(signal, id) {
  const [shown, methods, networks, jobs] = await Promise.all([
    getNetwork(id, signal),
    listMethods(signal),
    listNetworks({}, signal),
    listJobs({ network: id, limit: RECENT_JOBS }, signal),
  ]);
  const errors = h("div");
  const context = { network: shown, others: networks.items, signal };
  const questions = questionsCard(context);
  return [
    head(shown, errors, signal),
    errors,
    h(
      "div",
      { class: "workbench" },
      readingCard(shown, signal),
      h(
        "div",
        { class: "stack loose" },
        questions,
        card(
          { title: "Run a method", about: "Any method, or several in a row, with all parameters." },
          disclosure({ open: !questions }, "Choose the method yourself", () => methodForm(methods, context)),
        ),
        jobs.items.length > 0 && card({ title: "Recent jobs on this network" }, jobTable(jobs.items)),
      ),
      heatMapCard("Heat map", [{ title: "Values", network: shown }], signal),
    ),
  ];
}

/**
 * @param {Network} shown
 * @param {Element} errors
 * @param {AbortSignal} signal
 */
function head(shown, errors, signal) {
  async function remove() {
    if (await deletionConfirmed("Delete this network?", `${shown.name} will be removed from the service for good.`)) {
      await deleteNetwork(shown.id);
      go("#/networks", signal);
    }
  }
  return pageHead({
    trail: [h("a", { href: "#/networks" }, "Networks")],
    title: shown.name,
    about: `Added ${moment(shown.createdAt)}${shown.expiresAt ? ` · kept until ${moment(shown.expiresAt)}` : ""}`,
    tools: [
      shown.job && h("a", { class: "button", href: jobPage(shown.job) }, "See its job"),
      action("Delete", errors, remove),
    ],
  });
}

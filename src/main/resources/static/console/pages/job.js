import { cancelJob, deleteJob, findNetwork, getJob } from "../api.js";
import { curlCard } from "../curl.js";
import { deletionConfirmed } from "../dialog.js";
import { assign, fill, h } from "../dom.js";
import { ApiError } from "../http.js";
import { action, slot } from "../pending.js";
import { reportCard } from "../reports/report.js";
import { resultView } from "../result/view.js";
import { go, networkPage, startJob } from "../routes.js";
import { statusBadge } from "../tables.js";
import { pause } from "../tasks.js";
import { bytes, capitalised, duration, methodNames, moment, namedNetworks, settings } from "../text.js";
import { card, notice, pageHead, warningList } from "../widgets.js";

/** @import { Child } from "../dom.js" */
/** @import { Focus } from "../routes.js" */
/** @import { Job, Network } from "../types.js" */

const POLL_SECONDS = 1;
const RECONNECT_PAUSE = 2000;

/**
 * @param {AbortSignal} signal
 * @param {string} id
 * @param {Focus} focus
 */
export async function job(signal, id, focus) {
  const first = await getJob(id, signal);
  const input = await findNetwork(first.network, signal);
  if (first.finishedAt !== null) {
    return ended(first, input, focus, signal);
  }
  const page = slot(signal);
  const progress = progressView(first, input);
  page.element.classList.add("page");
  void page.load(async (turn) => ended(await follow(first, progress, turn), input, focus, turn), progress.element);
  return [page.element];
}

/**
 * Polls until the job ends. A job outlives a restart of the service, so this does too.
 * @param {Job} first
 * @param {ReturnType<typeof progressView>} progress
 * @param {AbortSignal} signal
 */
async function follow(first, progress, signal) {
  let state = first;
  while (state.finishedAt === null) {
    progress.show(state);
    try {
      state = await getJob(first.id, signal, POLL_SECONDS);
      progress.warn(undefined);
    } catch (error) {
      if (!(error instanceof ApiError) || (error.status > 0 && error.status < 429)) {
        throw error;
      }
      progress.warn(error.status === 0 ? "The service does not answer. Still trying…" : error.message);
      await pause(RECONNECT_PAUSE, signal);
    }
  }
  return state;
}

/**
 * @param {Job} first
 * @param {Network | undefined} input
 */
function progressView(first, input) {
  const top = h("div");
  const stage = h("span", { role: "status" });
  const percent = h("span", { class: "muted" });
  const bar = h("progress", { "aria-label": "Progress" });
  const trouble = h("div");
  const errors = h("div");
  const body = card(
    { title: "In progress", about: "The job goes on if you leave. Come back to this address, or find it under Jobs." },
    h("div", { class: "stack tight" }, h("div", { class: "row spread" }, stage, percent), bar),
    trouble,
    errors,
    action("Cancel job", errors, () => cancelJob(first.id)),
  );
  let status = "";
  return {
    element: h("div", { class: "page" }, top, body),
    /** @param {Job} state */
    show(state) {
      const queued = state.status === "queued";
      if (state.status !== status) {
        status = state.status;
        fill(top, head(state, input, [], []));
      }
      fill(stage, queued ? "Waiting for its turn" : capitalised(state.progress.stage));
      fill(percent, !queued && `${Math.floor(100 * state.progress.fraction)}%`);
      assign(bar, { value: !queued && state.progress.fraction });
    },
    /** @param {string | undefined} words */
    warn: (words) => fill(trouble, words && notice("warning", words)),
  };
}

/**
 * @param {Job} state
 * @param {Network | undefined} input
 * @param {Focus} focus
 * @param {AbortSignal} signal
 */
async function ended(state, input, focus, signal) {
  const { steps, keep } = state;
  const errors = h("div");
  const result = state.result === null ? undefined : await findNetwork(state.result, signal);
  const named = await Promise.all(namedNetworks(steps).map((id) => findNetwork(id, signal)));

  async function remove() {
    if (await deletionConfirmed("Delete this job?", "Its result goes with it. The input network stays.")) {
      await deleteJob(state.id);
      go("#/jobs", signal);
    }
  }
  const tools = [
    state.status !== "succeeded" &&
      input &&
      action("Run again", errors, () => startJob({ network: input.id, steps, keep }, signal, focus)),
    input && h("a", { class: "button", href: networkPage(input.id) }, "Ask another question"),
    result && h("a", { class: "button", href: networkPage(result.id) }, "Use as input"),
    action("Delete", errors, remove),
  ];
  return [
    head(state, input, named, tools),
    errors,
    state.error && notice("error", state.error.detail),
    state.status === "cancelled" && notice("info", "The job was cancelled, so it has no result."),
    warningList(state.warnings),
    ...(result ? resultView({ job: state, input, result }, focus, signal) : withoutMatrix(state, signal)),
  ];
}

/**
 * @param {Job} state
 * @param {AbortSignal} signal
 */
function withoutMatrix(state, signal) {
  const deleted = notice("info", "This job’s result has been deleted.");
  return [
    state.status === "succeeded" && (reportCard(state, signal) ?? deleted),
    curlCard(state, state.result === null ? "report" : "matrix"),
  ];
}

/**
 * @param {Job} state
 * @param {Network | undefined} input
 * @param {(Network | undefined)[]} named the networks that its parameters name
 * @param {Child[]} tools
 */
function head(state, input, named, tools) {
  const cost =
    state.status === "succeeded" && `${duration(state.timings.computeMs / 1000)} · ${bytes(state.peakBytes)} of memory`;
  return pageHead({
    trail: [h("a", { href: "#/jobs" }, "Jobs")],
    title: `${methodNames(state.steps)} on ${input?.name ?? "a deleted network"}`,
    badge: statusBadge(state),
    about: [settings(state.steps, named), cost, moment(state.createdAt)].filter(Boolean).join(" · "),
    tools,
  });
}

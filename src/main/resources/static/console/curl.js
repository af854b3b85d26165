// The commands that do a job again from a shell.

import { fill, h } from "./dom.js";
import { currentKey } from "./key.js";
import { card } from "./widgets.js";

/** @import { Job } from "./types.js" */
/** @typedef {"report" | "edges" | "matrix"} Answer what the commands fetch */

const COPIED_FOR = 2000;

/**
 * @param {Job} job
 * @param {Answer} answer
 */
export function curlCard(job, answer) {
  const text = commands(job, answer);
  const code = h("pre", { tabindex: 0 }, text);
  const copy = h("button", { type: "button", "aria-live": "polite" }, "Copy");
  copy.addEventListener("click", async () => {
    getSelection()?.selectAllChildren(code);
    try {
      await navigator.clipboard.writeText(text);
      fill(copy, "Copied");
    } catch {
      // Browsers keep the clipboard from pages on plain HTTP.
      fill(copy, "Press Ctrl+C");
    }
    setTimeout(() => fill(copy, "Copy"), COPIED_FOR);
  });
  const about = "If the job takes over a minute, repeat the last command.";
  return card({ title: "The same with curl", about, tools: copy }, code);
}

/**
 * @param {Job} job
 * @param {Answer} answer
 */
function commands({ network, steps, keep }, answer) {
  const api = quoted(new URL("v1", document.baseURI).href);
  const curl = `curl -sS${currentKey() === null ? "" : ' -H "Authorization: Bearer $TOPOLA_KEY"'}`;
  const members = Object.entries({ network, ...(steps.length === 1 ? steps[0] : { steps }), ...(keep && { keep }) });
  const body = quoted(`{\n${members.map(([name, value]) => `  "${name}": ${JSON.stringify(value)}`).join(",\n")}\n}`);
  const waiting = `${curl} -H 'Prefer: wait=60'`;
  const fetching = {
    report: `${waiting} -fo report.json \\\n  ${api}/jobs/$job/report`,
    matrix: `${waiting} -fo result.csv \\\n  ${api}/jobs/$job/result`,
    edges:
      `result=$(${waiting} ${api}/jobs/$job | jq -er .result) &&\n` +
      `  ${curl} -fo edges.csv ${api}/networks/$result/'edges?limit=all&format=csv'`,
  };
  return `job=$(${curl} ${api}/jobs -d ${body} | jq -r .id)\n${fetching[answer]}`;
}

/** @param {string} text */
function quoted(text) {
  return /^[\w:/.-]+$/.test(text) ? text : `'${text.replaceAll("'", String.raw`'\''`)}'`;
}

// The commands that do a job again from a shell.

import { fill, h } from "./dom.js";
import { currentKey } from "./key.js";
import { card } from "./widgets.js";

/** @import { Job } from "./types.js" */

const COPIED_FOR = 2000;

/** @param {Job} job */
export function curlCard(job) {
  const code = h("pre", { tabindex: 0 }, commands(job));
  const copy = h("button", { type: "button", "aria-live": "polite" }, "Copy");
  copy.addEventListener("click", async () => {
    getSelection()?.selectAllChildren(code);
    try {
      await navigator.clipboard.writeText(commands(job));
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

/** @param {Job} job */
function commands({ network, steps, keep, result }) {
  const jobs = quoted(new URL("v1/jobs", document.baseURI).href);
  const curl = `curl -sS${currentKey() === null ? "" : ' -H "Authorization: Bearer $TOPOLA_KEY"'}`;
  const members = Object.entries({ network, ...(steps.length === 1 ? steps[0] : { steps }), ...(keep && { keep }) });
  const body = quoted(`{\n${members.map(([name, value]) => `  "${name}": ${JSON.stringify(value)}`).join(",\n")}\n}`);
  const wait = "-H 'Prefer: wait=60'";
  const [file, route] = result === null || keep ? ["report.json", "report"] : ["result.csv", "result"];
  return `job=$(${curl} ${jobs} -d ${body} | jq -r .id)\n${curl} ${wait} -fo ${file} \\\n  ${jobs}/$job/${route}`;
}

/** @param {string} text */
function quoted(text) {
  return /^[\w:/.-]+$/.test(text) ? text : `'${text.replaceAll("'", String.raw`'\''`)}'`;
}

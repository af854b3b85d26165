// Why a file was not read, and the ways to read it after all.

import { h } from "../dom.js";
import { ApiError } from "../http.js";
import { card, failure } from "../widgets.js";
import { readOptionsForm } from "./read-options.js";

/** @import { Upload } from "./uploads.js" */

/**
 * @param {Upload} upload
 * @param {unknown} error
 * @param {(upload: Upload) => Promise<unknown>} retry
 */
export function refusalCard({ file, options }, error, retry) {
  const { preview, options: suggested = [] } = error instanceof ApiError ? error.remedies : {};
  const buttons = suggested.map((more) => {
    const label = Object.entries(more).map(([name, value]) => `${name}=${value}`);
    const click = () => retry({ file, options: { ...options, ...more } });
    return h("button", { type: "button", click }, label.join(", "));
  });
  return card(
    { title: `${file.name} was not read` },
    failure(error),
    buttons.length > 0 &&
      h(
        "div",
        { class: "row", role: "group", "aria-label": "Read it with" },
        h("span", { class: "muted" }, "Read it with"),
        buttons,
      ),
    readOptionsForm({ file, options, preview }, retry),
  );
}

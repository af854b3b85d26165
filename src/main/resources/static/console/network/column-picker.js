// A file's first rows, and the choice of the columns that hold each edge's ends and weight.

import { fill, h } from "../dom.js";
import { field, select } from "../widgets.js";

/** @import { Preview } from "../types.js" */

const ROLES = /** @type {const} */ ([
  { name: "source", label: "From column", tag: "From" },
  { name: "target", label: "To column", tag: "To" },
  { name: "weight", label: "Weight column", tag: "Weight" },
]);

/**
 * @param {Preview} preview
 * @param {number} column from 1
 */
export function columnName({ columns }, column) {
  return columns[column - 1] || `Column ${column}`;
}

/**
 * `read` gives no options while the columns are those that the service found by itself.
 * @param {Preview} preview
 * @param {Record<string, string>} earlier the options that the file was read with
 */
export function columnPicker(preview, earlier) {
  const numbers = preview.columns.map((_, index) => index + 1);
  const roles = ROLES.map(({ name, label, tag }) => {
    const control = select({ "": "Automatic", ...(name === "weight" && { none: "None" }) });
    control.append(...numbers.map((column) => h("option", { value: column }, columnName(preview, column))));
    control.value = String(preview[name] ?? (name === "weight" && preview.source ? "none" : ""));
    return { name, tag, control, found: control.value, element: field(label, control) };
  });
  const rows = h("div", { class: "preview", tabindex: 0, role: "group", "aria-label": "The file’s first rows" });

  function draw() {
    const tags = numbers.map((column) =>
      roles.flatMap(({ tag, control }) => (control.value === `${column}` ? tag : [])),
    );
    fill(rows, previewTable(preview, tags));
  }
  /** @param {string | undefined} column */
  function reveal(column) {
    rows.scrollLeft = rows.querySelectorAll("th")[Number(column) - 1]?.offsetLeft ?? rows.scrollLeft;
  }
  function read() {
    const chosen = roles.some(({ name, control, found }) => name in earlier || control.value !== found);
    return roles.map(({ name, control }) => /** @type {[string, string]} */ ([name, chosen ? control.value : ""]));
  }
  const choices = h("div", { class: "fields", input: draw }, ...roles.map(({ element }) => element));
  draw();
  roles.forEach(({ control }) => control.addEventListener("change", () => reveal(control.value)));
  // The table has no size to scroll in until its section is opened.
  new ResizeObserver(() => reveal(roles[0]?.control.value)).observe(rows);
  return { element: h("div", { class: "stack" }, rows, choices), read };
}

/**
 * @param {Preview} preview
 * @param {string[][]} tags what each column is used as
 */
function previewTable(preview, tags) {
  /** @param {number} index */
  const used = (index) => Boolean(tags[index]?.length) && "used";
  const head = tags.map((roles, index) =>
    h("th", { scope: "col", class: used(index) }, h("small", {}, roles.join(", ")), columnName(preview, index + 1)),
  );
  const body = preview.rows.map((cells) =>
    h("tr", {}, ...cells.map((cell, index) => h("td", { class: used(index), title: cell }, cell))),
  );
  return h("table", {}, h("thead", {}, h("tr", {}, head)), h("tbody", {}, body));
}

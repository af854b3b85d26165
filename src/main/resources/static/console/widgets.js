// The pieces that every page is made of.

import { assign, fill, h, svg, uniqueId } from "./dom.js";
import { count } from "./text.js";

/** @import { Attributes, Child } from "./dom.js" */

/**
 * @param {{ title: string, about?: Child, tools?: Child | Child[] }} head
 * @param {...(Child | Child[])} children
 */
export function card({ title, about, tools }, ...children) {
  const id = uniqueId();
  return h(
    "section",
    { class: "card", "aria-labelledby": id },
    h(
      "header",
      {},
      h("div", {}, h("h2", { id }, title), about && h("p", { class: "muted" }, about)),
      tools && h("div", { class: "row" }, tools),
    ),
    ...children,
  );
}

/**
 * @param {{ trail?: Child[], title: string, badge?: Child, about?: Child, tools?: Child[] }} head
 */
export function pageHead({ trail, title, badge, about, tools }) {
  return h(
    "header",
    { class: "page-head" },
    h(
      "div",
      {},
      trail && h("nav", { class: "trail", "aria-label": "Breadcrumb" }, trail),
      h("div", { class: "row" }, h("h1", {}, title), badge),
      about && h("p", { class: "muted" }, about),
    ),
    tools && h("div", { class: "row" }, tools),
  );
}

/**
 * @param {"error" | "warning" | "info"} kind
 * @param {...(Child | Child[])} children
 */
export function notice(kind, ...children) {
  return h("div", { class: `notice ${kind}`, role: kind === "error" && "alert" }, ...children);
}

/** @param {unknown} error */
export function failure(error) {
  return notice("error", error instanceof Error ? error.message : String(error));
}

/** @param {string[]} warnings */
export function warningList(warnings) {
  const items = warnings.map((warning) => h("li", {}, warning));
  return items.length > 0 && notice("warning", h("ul", { "aria-label": "Warnings" }, items));
}

/** @param {...Child} children */
export function empty(...children) {
  return h("p", { class: "empty" }, children);
}

/** @param {string} words */
export function loading(words = "Loading…") {
  return h("p", { class: "loading", role: "status" }, words);
}

/** @param {[name: string, value: Child][]} pairs those without a value are left out */
export function facts(pairs) {
  return h(
    "dl",
    { class: "facts" },
    pairs.map(([name, value]) => value && h("div", {}, h("dt", {}, name), h("dd", {}, value))),
  );
}

/**
 * @param {{ title: string, class?: string }[]} columns
 * @param {Child[][]} rows
 */
export function table(columns, rows) {
  /** @param {Child[]} cells */
  const row = (cells) =>
    h(
      "tr",
      {},
      cells.map((cell, index) => h("td", { class: columns[index]?.class }, cell)),
    );
  const titles = columns.map((column) => h(column.title ? "th" : "td", { class: column.class }, column.title));
  return h("table", {}, h("thead", {}, h("tr", {}, titles)), h("tbody", {}, rows.map(row)));
}

/**
 * Names side by side.
 * @param {string[]} names
 * @param {(name: string) => string | false} classOf
 */
export function chips(names, classOf) {
  const items = names.map((name) => h("li", { class: classOf(name) }, name));
  return h("ul", { class: "chips" }, items);
}

/**
 * Content that is built when it is first opened, since building it may call the service.
 * @param {Attributes} attributes
 * @param {string} summary
 * @param {() => Node} build
 */
export function disclosure(attributes, summary, build) {
  const element = h("details", attributes, h("summary", {}, summary));
  element.addEventListener("toggle", () => element.append(build()), { once: true });
  return element;
}

/**
 * The first items of a long list, with a button that shows several times as many.
 * @template Item
 * @param {Item[]} items
 * @param {number} first how many to begin with
 * @param {(shown: Item[]) => Child} draw
 */
export function growing(items, first, draw) {
  const content = h("div");
  const more = h("button", { type: "button", class: "quiet", click: () => show(5 * shown) });
  let shown = 0;
  /** @param {number} limit */
  function show(limit) {
    shown = Math.min(limit, items.length);
    fill(content, draw(items.slice(0, shown)));
    fill(more, `Show more (${count(items.length - shown)} left)`);
    more.hidden = shown === items.length;
  }
  show(first);
  return h("div", { class: "stack tight" }, content, more);
}

/**
 * @param {string} label
 * @param {HTMLElement} control
 * @param {string} [hint]
 */
export function field(label, control, hint) {
  const id = uniqueId();
  assign(control, { id, "aria-describedby": hint && `${id}-hint` });
  return h(
    "div",
    { class: "field" },
    h("label", { for: id }, label),
    control,
    hint && h("p", { id: `${id}-hint`, class: "hint" }, hint),
  );
}

/**
 * @param {Record<string, string>} choices labels by value
 * @param {string} [chosen]
 */
export function select(choices, chosen) {
  return h(
    "select",
    {},
    Object.entries(choices).map(([value, label]) => h("option", { value, selected: value === chosen }, label)),
  );
}

/**
 * Radio buttons side by side.
 * @param {string} label
 * @param {Record<string, string>} choices labels by value
 * @param {string} chosen
 * @param {(value: string) => void} onChange
 */
export function segments(label, choices, chosen, onChange) {
  const name = uniqueId();
  return h(
    "div",
    { class: "segments", role: "radiogroup", "aria-label": label },
    Object.entries(choices).map(([value, text]) =>
      h(
        "label",
        {},
        h("input", { type: "radio", name, checked: value === chosen, change: () => onChange(value) }),
        text,
      ),
    ),
  );
}

/**
 * A thin bar beside a number, which says the same.
 * @param {number} fraction
 */
export function bar(fraction) {
  const width = `${100 * Math.max(0, Math.min(1, fraction || 0))}%`;
  return svg("svg", { class: "bar", "aria-hidden": "true" }, svg("rect", { width, height: "100%", rx: 2 }));
}

/**
 * The key to a figure's lines.
 * @param {Record<string, string>} entries names by the class that styles the line
 */
export function keyOf(entries) {
  const items = Object.entries(entries).map(([kind, name]) =>
    h(
      "li",
      {},
      svg("svg", { "aria-hidden": "true" }, svg("line", { class: kind, x2: "100%", y1: "50%", y2: "50%" })),
      name,
    ),
  );
  return h("ul", { class: "key" }, items);
}

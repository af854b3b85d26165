// Shows the page that the address names.

import { assign, fill, find, h } from "./dom.js";
import { ApiError } from "./http.js";
import { offerToForgetKey } from "./key.js";
import { home } from "./pages/home.js";
import { job } from "./pages/job.js";
import { jobs, networks } from "./pages/lists.js";
import { network } from "./pages/network.js";
import { turns } from "./tasks.js";
import { failure, loading, pageHead } from "./widgets.js";

/** @import { Child } from "./dom.js" */
/** @import { Focus } from "./routes.js" */

/** @type {[RegExp, (signal: AbortSignal, id: string, focus: Focus) => Child[] | Promise<Child[]>][]} */
const PAGES = [
  [/^(?:#\/?)?$/, home],
  [/^#\/networks$/, networks],
  [/^#\/networks\/([\w-]+)$/, network],
  [/^#\/jobs$/, jobs],
  [/^#\/jobs\/([\w-]+)$/, job],
];

const main = find("main");
const nextTurn = turns(new AbortController().signal);

async function show() {
  const signal = nextTurn();
  for (const link of document.querySelectorAll(".top nav a")) {
    assign(link, { "aria-current": location.hash.startsWith(link.getAttribute("href") ?? "") && "page" });
  }
  fill(main, loading());
  const content = await render(signal).catch(errorPage);
  if (!signal.aborted) {
    fill(main, content);
    document.title = [main.querySelector(".page-head h1")?.textContent, "TopoLa"].filter(Boolean).join(" · ");
  }
}

/** @param {AbortSignal} signal */
async function render(signal) {
  const [path = "", query] = location.hash.split("?");
  for (const [pattern, page] of PAGES) {
    const match = pattern.exec(path);
    if (match) {
      return page(signal, match[1] ?? "", Object.fromEntries(new URLSearchParams(query)));
    }
  }
  throw new ApiError("The console has no page at this address.", 404);
}

/** @param {unknown} error */
function errorPage(error) {
  const missing = error instanceof ApiError && error.status === 404;
  return [
    pageHead({ title: missing ? "Not found" : "This page cannot be shown" }),
    failure(error),
    h(
      "div",
      { class: "row" },
      !missing && h("button", { class: "primary", type: "button", click: show }, "Try again"),
      h("a", { class: "button", href: "#/" }, "Go to the start"),
    ),
  ];
}

window.addEventListener("hashchange", () => {
  window.scrollTo(0, 0);
  main.focus({ preventScroll: true });
  void show();
});
// A file dropped beside its target would otherwise replace the console.
for (const type of ["dragover", "drop"]) {
  window.addEventListener(type, (event) => {
    if (event instanceof DragEvent && event.dataTransfer?.types.includes("Files")) {
      event.preventDefault();
    }
  });
}
offerToForgetKey();
void show();

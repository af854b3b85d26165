// Buttons and content that wait for the service, with their busy and failed states.

import { assign, fill, h } from "./dom.js";
import { isBadRequest } from "./http.js";
import { isAbort, turns } from "./tasks.js";
import { failure, loading } from "./widgets.js";

/** @import { Attributes, Child } from "./dom.js" */

/**
 * A button that does one thing at a time, and shows a failure in `errors`.
 * @param {string} label
 * @param {Element} errors
 * @param {() => Promise<unknown>} work
 * @param {Attributes} attributes
 */
export function action(label, errors, work, attributes = {}) {
  const button = h("button", { type: "button", ...attributes }, label);
  button.addEventListener("click", () => whileBusy(button, errors, work));
  return button;
}

/**
 * A form that ends in its submit button, and shows a failure above that.
 * @param {HTMLButtonElement} button
 * @param {() => Promise<unknown>} work
 * @param {...(Child | Child[])} children
 */
export function form(button, work, ...children) {
  const errors = h("div");
  const element = h("form", { class: "stack", input: () => fill(errors) }, ...children, errors, button);
  element.addEventListener("submit", (event) => {
    event.preventDefault();
    void whileBusy(button, errors, work);
  });
  return element;
}

/**
 * The button is marked busy rather than disabled, which would drop the keyboard's focus.
 * @param {HTMLElement} button
 * @param {Element} errors
 * @param {() => Promise<unknown>} work
 */
async function whileBusy(button, errors, work) {
  if (button.hasAttribute("aria-busy")) {
    return;
  }
  assign(button, { "aria-busy": "true" });
  fill(errors);
  try {
    await work();
  } catch (error) {
    fill(errors, !isAbort(error) && failure(error));
  } finally {
    assign(button, { "aria-busy": false });
  }
}

/**
 * A place for content that has to be fetched. What it held stays, dimmed, until the newest load ends.
 * @param {AbortSignal} parent
 */
export function slot(parent) {
  const element = h("div", { class: "slot", tabindex: -1 });
  const nextTurn = turns(parent);

  /**
   * Keeps the keyboard's place if the focus goes with the old content.
   * @param {Child | Child[]} content
   */
  function replace(content) {
    if (element.contains(document.activeElement)) {
      element.focus({ preventScroll: true });
    }
    fill(element, content);
  }

  /**
   * @param {(signal: AbortSignal) => Promise<Child | Child[]>} produce
   * @param {Child} [meanwhile] to show instead of the old content
   */
  async function load(produce, meanwhile) {
    const signal = nextTurn();
    assign(element, { "aria-busy": !meanwhile && "true" });
    if (meanwhile || !element.hasChildNodes()) {
      replace(meanwhile ?? loading());
    }
    const content = await produce(signal).catch((error) => [
      failure(error),
      !isBadRequest(error) && h("button", { type: "button", click: () => load(produce, loading()) }, "Try again"),
    ]);
    if (!signal.aborted) {
      replace(content);
      assign(element, { "aria-busy": false });
    }
  }
  return { element, load };
}

/**
 * A slot that loads once, at once.
 * @param {AbortSignal} signal
 * @param {(signal: AbortSignal) => Promise<Child | Child[]>} produce
 * @param {Child} [meanwhile]
 */
export function loaded(signal, produce, meanwhile) {
  const place = slot(signal);
  void place.load(produce, meanwhile);
  return place.element;
}

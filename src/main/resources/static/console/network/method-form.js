// The form that describes a job: one method, or several in a row.

import { fill, h } from "../dom.js";
import { form } from "../pending.js";
import { startJob } from "../routes.js";
import { field } from "../widgets.js";
import { liveEstimate } from "./estimate.js";
import { parameterField } from "./parameter-field.js";

/** @import { Method, Step } from "../types.js" */
/** @import { Context } from "./parameter-field.js" */

const FIRST_METHOD = "nr";
const GROUPS = { matrix: "Gives a network", report: "Gives a report" };

/**
 * @param {Method[]} methods
 * @param {Context} context
 */
export function methodForm(methods, context) {
  const { network, signal } = context;
  /** @type {ReturnType<typeof stepEditor>[]} */
  const editors = [];
  const list = h("div", { class: "steps" });
  const add = h("button", { type: "button", class: "quiet", click: () => addStep().focus() }, "+ Add a step");
  const readSteps = () => editors.map((editor) => editor.read());
  const estimate = liveEstimate(network.id, readSteps, signal);

  function refresh() {
    add.hidden = editors.at(-1)?.method().gives === "report";
    estimate.refresh();
  }

  function addStep() {
    const editor = stepEditor(methods, context, editors.length > 0 && remove);
    function remove() {
      editors.splice(editors.indexOf(editor), 1);
      editor.element.remove();
      refresh();
      add.focus();
    }
    editors.push(editor);
    list.append(editor.element);
    refresh();
    return editor;
  }

  addStep();
  list.addEventListener("input", refresh);
  const run = h("button", { class: "primary" }, "Run");
  return form(run, () => startJob({ network: network.id, steps: readSteps() }, signal), list, add, estimate.element);
}

/**
 * @param {Method[]} methods
 * @param {Context} context
 * @param {(() => void) | false} onRemove false for the first step
 */
function stepEditor(methods, context, onRemove) {
  const picker = methodPicker(methods);
  const details = h("div", { class: "stack" });
  const method = () => /** @type {Method} */ (methods.find(({ name }) => name === picker.value));
  /** @type {ReturnType<typeof parameterField>[]} */
  let fields = [];

  function showParameters() {
    fields = method().parameters.map((parameter) => parameterField(parameter, context));
    const inputs = fields.map(({ element }) => element);
    fill(details, h("p", {}, method().description), h("div", { class: "stack parameters" }, inputs));
  }
  picker.addEventListener("input", showParameters);
  showParameters();

  const remove = onRemove && h("button", { type: "button", class: "quiet", click: onRemove }, "Remove step");
  const head = h("div", { class: "row step-head" }, field(onRemove ? "Then" : "Method", picker), remove);
  return {
    element: h("div", { class: "stack" }, head, details),
    method,
    focus: () => picker.focus(),
    /** @returns {Step} */
    read: () => ({
      method: picker.value,
      parameters: Object.fromEntries(fields.map(({ name, read }) => [name, read()])),
    }),
  };
}

/** @param {Method[]} methods */
function methodPicker(methods) {
  const groups = Object.entries(GROUPS).map(([kind, label]) =>
    h(
      "optgroup",
      { label },
      methods
        .filter(({ gives }) => gives === kind)
        .map(({ name }) => h("option", { value: name, selected: name === FIRST_METHOD }, name)),
    ),
  );
  return h("select", {}, groups);
}

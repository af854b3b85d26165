// One input for a parameter of /v1/methods. The service checks the values, so that its words are the ones shown.

import { h } from "../dom.js";
import { nodeInput } from "../node-input.js";
import { shape } from "../text.js";
import { field, select } from "../widgets.js";

/** @import { Network, Parameter } from "../types.js" */
/** @typedef {{ network: Network, others: Network[], signal: AbortSignal }} Context */

/** @type {Record<string, string>} */
const LIST_HINTS = {
  integers: "Separate numbers by commas.",
  nodes: "Separate nodes by commas.",
  seeds: "Separate nodes by commas, or give JSON.",
  steps: "Separate methods by commas, or give JSON.",
  classes: "Separate classes by commas, or give JSON.",
  candidates: "Separate methods by commas, or give JSON.",
};

/**
 * `read` gives undefined while the parameter is left at its default.
 * @param {Parameter} parameter
 * @param {Context} context
 */
export function parameterField(parameter, context) {
  const control = controlFor(parameter, context);
  control.required = parameter.required;
  const hint = [parameter.description, LIST_HINTS[parameter.type], range(parameter)].filter(Boolean).join(" ");
  return {
    name: parameter.name,
    element: field(parameter.name, control, hint),
    read: () => valueOf(control.value.trim(), parameter),
  };
}

/**
 * @param {Parameter} parameter
 * @param {Context} context
 */
function controlFor(parameter, { network, others, signal }) {
  const fallback = parameter.default === undefined ? "" : String(parameter.default);
  const unset = fallback || (parameter.required ? "Choose…" : "None");
  /** @param {Record<string, string>} choices */
  const choose = (choices) => select(fallback in choices ? choices : { "": unset, ...choices }, fallback);

  switch (parameter.type) {
    case "choice":
      return choose(Object.fromEntries((parameter.choices ?? []).map((choice) => [choice, choice])));
    case "boolean":
      return choose({ true: "Yes", false: "No" });
    case "network":
      return choose(Object.fromEntries(others.map((other) => [other.id, `${other.name} (${shape(other)})`])));
    case "node":
      return nodeInput(network.id, signal);
    default:
      return h("input", { placeholder: fallback, autocomplete: "off", autocapitalize: "off", spellcheck: "false" });
  }
}

/**
 * The service takes numbers and lists as text, so only JSON needs reading.
 * @param {string} text
 * @param {Parameter} parameter
 * @returns {unknown}
 */
function valueOf(text, parameter) {
  if (parameter.type in LIST_HINTS && /^[[{]/.test(text)) {
    try {
      return JSON.parse(text);
    } catch (cause) {
      throw new Error(`'${parameter.name}' begins like JSON, but is not valid JSON.`, { cause });
    }
  }
  return text === "" ? undefined : text;
}

/** @param {Parameter} parameter */
function range({ minimum, exclusiveMinimum, maximum, exclusiveMaximum }) {
  const limits = Object.entries({
    "≥": minimum,
    ">": exclusiveMinimum,
    "≤": maximum,
    "<": exclusiveMaximum,
  }).flatMap(([sign, limit]) => (limit === undefined ? [] : `${sign}\u00a0${limit}`));
  return limits.length > 0 && `(${limits.join(", ")})`;
}

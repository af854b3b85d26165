// The questions that suit a network, of which one at a time is open.

import { h, uniqueId } from "../dom.js";
import { liveEstimate } from "../network/estimate.js";
import { form } from "../pending.js";
import { startJob } from "../routes.js";
import { card, disclosure } from "../widgets.js";
import { QUESTIONS } from "./questions.js";
import { traitsOf } from "./traits.js";

/** @import { Context } from "../network/parameter-field.js" */
/** @import { Question } from "./questions.js" */

/**
 * Undefined if no question suits the network.
 * @param {Context} context
 */
export function questionsCard(context) {
  const traits = traitsOf(context.network);
  const name = uniqueId();
  const items = QUESTIONS.filter(({ suits }) => suits(traits)).map((question, index) =>
    disclosure({ name, open: index === 0 }, question.title, () => questionForm(question, context)),
  );
  return items.length > 0 && card({ title: "What do you want to know?" }, h("div", { class: "questions" }, items));
}

/**
 * @param {Question} question
 * @param {Context} context
 */
function questionForm({ answer, verb, ask }, context) {
  const { network, signal } = context;
  const { fields = [], steps, typical, focus, keep } = ask(context, traitsOf(network));
  const estimate = liveEstimate(network.id, typical ?? steps, signal);
  const run = async () => startJob({ network: network.id, steps: await steps(), keep }, signal, focus?.());
  const element = form(h("button", { class: "primary" }, verb), run, h("p", {}, answer), fields, estimate.element);
  if (!typical) {
    element.addEventListener("input", estimate.refresh);
  }
  estimate.refresh();
  return element;
}

// The questions that people bring, each with the inputs that it needs.

import { h } from "../dom.js";
import { nodeInput } from "../node-input.js";
import { namesIn, pairsInput, pasteBox } from "../pasted.js";
import { field, select } from "../widgets.js";
import { linksPicker, uploadPairs } from "./given-links.js";
import { edgeScorer, grouping, predict, suitsNe } from "./plans.js";
import { traitsOf } from "./traits.js";

/** @import { Child } from "../dom.js" */
/** @import { Context } from "../network/parameter-field.js" */
/** @import { Focus } from "../routes.js" */
/** @import { Step } from "../types.js" */
/** @import { Traits } from "./traits.js" */

/**
 * @typedef {object} Asking a question's form
 * @property {Child[]} [fields]
 * @property {() => Step[] | Promise<Step[]>} steps throws if the inputs are wrong
 * @property {() => Step[]} [typical] steps that cost the same and need no input, where `steps` cannot be estimated
 * @property {() => Focus} [focus] what the job's page shows first
 * @property {boolean} [keep]
 */

/**
 * @typedef {object} Question
 * @property {string} title
 * @property {string} answer what the user gets
 * @property {string} verb the label of its button
 * @property {(traits: Traits) => boolean} suits
 * @property {(context: Context, traits: Traits) => Asking} ask
 */

const RESOLUTIONS = { 1: "Large", 4: "Medium", 16: "Small" };
const GOALS = { recall: "A short list for each node", aupr: "One list for the whole network" };

/** @type {Question[]} */
export const QUESTIONS = [
  {
    title: "Which links is a node missing?",
    answer: "Learns from your network’s own links, and lists the likeliest new ones for every node.",
    verb: "Find missing links",
    suits: ({ linked }) => linked,
    ask({ network, signal }) {
      const node = nodeInput(network.id, signal);
      return {
        fields: [field("Node", node, "Optional. You can look up any node in the answer.")],
        steps: () => [predict()],
        focus: () => ({ node: node.value.trim() }),
      };
    },
  },
  {
    title: "Which of my edges are doubtful?",
    answer: "Lists your edges, starting with those that the rest of the network supports least.",
    verb: "Find doubtful edges",
    suits: (traits) => traits.linked || suitsNe(traits),
    ask: (_, traits) => ({ steps: () => [edgeScorer(traits)], focus: () => ({ view: "doubtful" }) }),
  },
  {
    title: "Give me a cleaner network of the same size",
    answer: "Drops the least supported edges, and adds as many of the likeliest missing ones.",
    verb: "Clean the network",
    suits: (traits) => traits.linked || suitsNe(traits),
    ask: (_, traits) => ({ steps: () => [edgeScorer(traits), { method: "prune" }] }),
  },
  {
    title: "Which nodes belong with these?",
    answer: "Ranks all other nodes by how closely the network ties them to the ones that you name.",
    verb: "Find related nodes",
    suits: ({ oneMode, linked }) => oneMode || linked,
    ask({ network, signal }) {
      const names = pasteBox();
      /** @type {(seeds: string[]) => Step[]} */
      const diffuse = (seeds) => [{ method: "diffuse", parameters: { seeds } }];
      return {
        fields: [field("Nodes", names, "One name on each line. You can paste a column from a spreadsheet.")],
        steps: async () => diffuse(await namesIn(names.value, network.id, signal)),
        typical: () => [],
      };
    },
  },
  {
    title: "How likely are these pairs?",
    answer: "Gives each of your pairs the probability that it is a missing link.",
    verb: "Score the pairs",
    suits: ({ linked }) => linked,
    ask({ network, signal }) {
      const pairs = pairsInput();
      return {
        fields: [pairs.element],
        steps: async () => [predict({ top: undefined, pairs: (await uploadPairs(pairs.read(), network, signal)).id })],
        typical: () => [predict()],
      };
    },
  },
  {
    title: "What groups are there?",
    answer: "Sorts the nodes into groups that belong together, and lists the members of each.",
    verb: "Find groups",
    suits: ({ oneMode, twoMode, weighted }) => oneMode || (twoMode && weighted),
    ask({ network }, traits) {
      const side = select({ rows: "The rows", columns: "The columns" });
      const count = h("input", { type: "number", min: 2, placeholder: "Automatic" });
      const size = select(RESOLUTIONS);
      function steps() {
        const ofColumns = side.value === "columns";
        const grouped = ofColumns ? traitsOf({ ...network, rows: network.columns, columns: network.rows }) : traits;
        return grouping(grouped, { count: count.value, resolution: size.value, ofColumns });
      }
      // A fixed number of groups suits a table, whose samples are all connected. A sparse network has many components.
      const fields = traits.twoMode
        ? [field("Group", side), field("Number of groups", count)]
        : field("Size of groups", size);
      return { fields: [h("div", { class: "fields" }, fields)], steps, keep: true };
    },
  },
  {
    title: "Which method can I trust here?",
    answer: "Tests the methods, and some simple rules, on links that they have not seen.",
    verb: "Compare methods",
    suits: ({ linked }) => linked,
    ask(context) {
      const truth = linksPicker("Test on", "Links hidden at random", context);
      const by = select(GOALS);
      return {
        fields: [truth.element, field("I want", by)],
        steps: () => [{ method: "link-evaluation", parameters: { truth: truth.read(), by: by.value } }],
      };
    },
  },
  {
    title: "Learn from links that I have confirmed",
    answer: "Learns what your confirmed links have in common, and lists more like them for every node.",
    verb: "Learn and find links",
    suits: ({ linked }) => linked,
    ask(context) {
      const truth = linksPicker("Confirmed links", undefined, context);
      return {
        fields: [truth.element],
        steps: () => [predict({ truth: truth.read() })],
        typical: () => [predict()],
      };
    },
  },
];

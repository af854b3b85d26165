import { h } from "../dom.js";
import { form } from "../pending.js";
import { field, select } from "../widgets.js";
import { columnPicker } from "./column-picker.js";

/** @import { Upload } from "./uploads.js" */

const YES_OR_NO = { true: "Yes", false: "No" };
const DELIMITERS = { comma: "Comma", tab: "Tab", semicolon: "Semicolon", space: "Spaces", pipe: "Pipe" };

/** @typedef {{ name: string, label: string, choices?: Record<string, string>, example?: string }} Option */

/**
 * Typed by name or number when there is no preview to pick them from.
 * @type {Option[]}
 */
const COLUMNS = [
  { name: "source", label: "From column" },
  { name: "target", label: "To column" },
  { name: "weight", label: "Weight column" },
];

/** @type {Option[]} */
const OPTIONS = [
  { name: "format", label: "Layout", choices: { table: "Table", edges: "Edge list" } },
  { name: "directed", label: "Directed", choices: YES_OR_NO },
  { name: "bipartite", label: "Two-mode", choices: YES_OR_NO },
  { name: "header", label: "Header row", choices: YES_OR_NO },
  { name: "labels", label: "Label column", choices: YES_OR_NO },
  { name: "delimiter", label: "Delimiter", choices: DELIMITERS },
  { name: "transpose", label: "Transpose", choices: YES_OR_NO },
  { name: "encoding", label: "Text encoding", example: "Such as gbk" },
  { name: "variable", label: "Variable or sheet" },
  { name: "region", label: "Cooler region", example: "Such as chr16" },
];

/**
 * @param {Upload | undefined} earlier without it, the form asks for the file too
 * @param {(upload: Upload) => Promise<unknown>} onSubmit
 */
export function readOptionsForm(earlier, onSubmit) {
  const picker = h("input", { type: "file", required: true });
  const columns = earlier?.preview && columnPicker(earlier.preview, earlier.options);
  const fields = [...(columns ? [] : COLUMNS), ...OPTIONS].map(({ name, label, choices, example }) => {
    const value = earlier?.options[name];
    const control = choices
      ? select({ "": "Automatic", ...(value && { [value]: value }), ...choices }, value)
      : h("input", { value, placeholder: example ?? "Automatic" });
    return { name, control, element: field(label, control) };
  });

  async function submit() {
    const file = earlier?.file ?? picker.files?.[0];
    const values = [...fields.map(({ name, control }) => [name, control.value]), ...(columns?.read() ?? [])];
    if (file) {
      await onSubmit({ file, options: Object.fromEntries(values.filter(([, value]) => value?.trim())) });
    }
  }

  return form(
    h("button", {}, "Read again"),
    submit,
    !earlier && field("File", picker, "The service keeps the network and not the file, so choose the file again."),
    columns?.element,
    h(
      "div",
      { class: "fields" },
      fields.map(({ element }) => element),
    ),
  );
}

// Block Kit's layout blocks.

import { control, draftKey, drafts } from "./controls.js";
import { $, h, sync } from "./dom.js";
import { rich } from "./text.js";

const prose = (text) => h("div.prose", {}, rich(text.nodes));

const BLOCKS = {
  header: (block) => h("h3.header", {}, block.text.text),
  divider: () => h("hr"),
  context: (block) => h("div.context", {}, block.elements.map(prose)),
  actions: (block, draw) => h("div.actions", {}, block.elements.map(draw)),
  section: ({ text, fields, accessory }, draw) =>
    h(
      "div.section",
      {},
      h("div.words", {}, text && prose(text), fields && h("div.fields", {}, fields.map(prose))),
      accessory && h("div.accessory", {}, draw(accessory)),
    ),
  input: (block, draw) =>
    h(
      "div.input",
      {},
      h("div.caption", {}, block.label.text, block.optional && h("span", {}, " (optional)")),
      draw(block.element),
      h("p.error", { role: "alert", hidden: true }),
      block.hint && h("p.hint", {}, block.hint.text),
    ),
  table: ({ rows }) =>
    h(
      "div.table",
      {},
      h(
        "table",
        {},
        rows.map((row, index) =>
          h(
            "tr",
            {},
            row.map((cell) => h(index ? "td" : "th", {}, cell.text)),
          ),
        ),
      ),
    ),
};

/** Draw a message's or a view's blocks into parent, leaving alone those that have not changed. */
export function drawBlocks(parent, surface) {
  forgetRemovedFields(parent, surface);
  const parts = surface.blocks.map((block) => ({
    key: `${surface.id} ${block.block_id}`,
    shows: withoutValues(block),
    build: () => BLOCKS[block.type](block, (element) => control(surface, block, element)),
    update: (node) => block.type === "input" && showError(node, surface.errors?.[block.block_id]),
  }));
  sync(parent, parts);
  return parent;
}

/** Controls keep their own values, so a keystroke is no reason to rebuild one. */
export const withoutValues = (data) =>
  JSON.stringify(data, (key, value) => (key === "held" ? undefined : value));

function showError(node, message) {
  node.classList.toggle("invalid", Boolean(message));
  const error = $(".error", node);
  error.hidden = !message;
  if (error.textContent !== (message ?? "")) error.textContent = message ?? "";
}

function forgetRemovedFields(parent, surface) {
  const keysOf = (block) =>
    [block.element, block.accessory, ...(block.elements ?? [])]
      .filter(Boolean)
      .map((element) => draftKey(surface, block, element));
  const keys = surface.blocks.flatMap(keysOf);
  for (const key of parent.draftKeys ?? []) if (!keys.includes(key)) drafts.delete(key);
  parent.draftKeys = keys;
}

// Block Kit's interactive elements. Each is drawn from its element and a `wire` to the server.

import { confirmed } from "./confirm.js";
import { h, icon } from "./dom.js";
import { files, picker, ticks, typed } from "./fields.js";
import { openMenu } from "./menu.js";
import { describe, select } from "./select.js";
import { seen, send } from "./store.js";
import { link } from "./text.js";

/** What was entered here. It outranks the server's copy, which can be a keystroke behind. */
export const drafts = new Map();
export const draftKey = (surface, block, element) =>
  JSON.stringify([
    seen.user,
    surface.id,
    surface.revision,
    block.block_id,
    element.action_id,
    element.type,
  ]);

export function control(surface, block, element) {
  const key = draftKey(surface, block, element);
  const address = { surface: surface.id, block: block.block_id, action: element.action_id };
  const wire = {
    attributes: {
      "data-focus": key,
      "aria-label": block.label?.text,
      "data-first": element.focus_on_load,
    },
    dispatches: block.type !== "input" || block.dispatch_action,
    held: () => (drafts.has(key) ? drafts.get(key) : element.held),
    hold: (value) => drafts.set(key, value),
    send: (gesture, value) => send(gesture, { ...address, value }),
  };
  return (KINDS[element.type] ?? select)(element, wire);
}

function button(element, wire) {
  const onclick = async () => {
    if (node.ariaBusy || !(await confirmed(element.confirm))) return;
    if (element.url) link(element.url, "").click();
    node.ariaBusy = "true";
    await wire.send("act");
    node.ariaBusy = null;
  };
  const attributes = {
    ...wire.attributes,
    type: "button",
    title: element.accessibility_label,
    onclick,
  };
  const node = h(`button.button.${element.style ?? ""}`, attributes, element.text.text);
  return node;
}

function overflow(element, wire) {
  const pick = async (option) => {
    if (!(await confirmed(element.confirm))) return;
    if (option.url) link(option.url, "").click();
    wire.send("act", option.value);
  };
  const items = element.options.map((option) => ({
    ...describe(option),
    pick: () => pick(option),
  }));
  const onclick = (event) => openMenu(event.currentTarget, { items });
  const attributes = { ...wire.attributes, type: "button", "aria-label": "More options", onclick };
  return h("button.button.overflow", attributes, icon("more"));
}

const KINDS = {
  button,
  overflow,
  checkboxes: ticks,
  radio_buttons: ticks,
  plain_text_input: typed,
  number_input: typed,
  email_text_input: typed,
  url_text_input: typed,
  datepicker: picker,
  timepicker: picker,
  datetimepicker: picker,
  file_input: files,
};

// Fields that are ticked, typed in, picked from a calendar or given a file.

import { confirmed } from "./confirm.js";
import { h, icon, iconButton } from "./dom.js";
import { valueOf } from "./select.js";
import { send } from "./store.js";
import { rich } from "./text.js";
import { toast } from "./toasts.js";

const FILE_BYTES = 10 * 1024 * 1024;

export function ticks(element, wire) {
  const many = element.type === "checkboxes";
  const group = wire.attributes["data-focus"];
  const paint = () => {
    const values = [wire.held() ?? []].flat().map(valueOf);
    for (const box of boxes) box.checked = values.includes(box.value);
  };
  const onchange = async () => {
    const ticked = element.options.filter((_, index) => boxes[index].checked);
    if (!(await confirmed(element.confirm))) return paint();
    wire.hold(many ? ticked : ticked[0]);
    wire.send("act", many ? ticked.map(valueOf) : ticked[0].value);
  };
  // A message can be on show twice, in the channel and in its thread, so the name is not the key.
  const name = crypto.randomUUID();
  const boxes = element.options.map(({ value }) =>
    h("input", {
      type: many ? "checkbox" : "radio",
      name,
      value,
      "data-focus": group + value,
      onchange,
    }),
  );
  paint();
  const rows = element.options.map(({ text, description }, index) =>
    h(
      "label",
      {},
      boxes[index],
      h("span.prose", {}, rich(text.nodes), description && h("small", {}, rich(description.nodes))),
    ),
  );
  return h(
    "div.ticks",
    { role: many ? "group" : "radiogroup", "aria-label": wire.attributes["aria-label"] },
    rows,
  );
}

export function typed(element, wire) {
  const when = element.dispatch_action_config?.trigger_actions_on ?? ["on_enter_pressed"];
  const oninput = () => {
    wire.hold(node.value);
    wire.send(when.includes("on_character_entered") ? "act" : "enter", node.value);
  };
  const onkeydown = (event) => {
    if (event.key !== "Enter" || element.multiline || !wire.dispatches) return;
    event.preventDefault();
    wire.send("act", node.value);
  };
  const inputmode = { number_input: "decimal", email_text_input: "email", url_text_input: "url" }[
    element.type
  ];
  const attributes = {
    placeholder: element.placeholder?.text,
    autocomplete: "off",
    inputmode,
    oninput,
    onkeydown,
  };
  const node = h(element.multiline ? "textarea.field" : "input.field", {
    ...wire.attributes,
    ...attributes,
  });
  node.value = wire.held() ?? "";
  return node;
}

export function picker(element, wire) {
  const type = { datepicker: "date", timepicker: "time", datetimepicker: "datetime-local" }[
    element.type
  ];
  // As in Slack, a moment is shown and read in the zone of the viewer's device.
  const isMoment = type === "datetime-local";
  const onchange = () => {
    const value = isMoment && node.value ? new Date(node.value).getTime() / 1000 : node.value;
    wire.hold(value);
    wire.send("act", value);
  };
  const node = h("input.field.picker", { ...wire.attributes, type, onchange });
  const held = wire.held();
  if (held && isMoment)
    node.valueAsNumber = (held - new Date(held * 1000).getTimezoneOffset() * 60) * 1000;
  else node.value = held ?? "";
  return node;
}

export function files(element, wire) {
  const list = h("div.attached");
  const set = (attached) => {
    wire.hold(attached);
    paint();
    return wire.send(
      "enter",
      attached.map(({ id }) => id),
    );
  };
  const paint = () => {
    const remove = (file) => () => set(wire.held().filter((each) => each !== file));
    const row = (file) =>
      h("span.chip", {}, file.name, iconButton("close", `Remove ${file.name}`, remove(file)));
    list.replaceChildren(...wire.held().map(row));
  };
  const onchange = async () => {
    node.ariaBusy = "true";
    for (const file of [...input.files]) {
      const uploaded = await upload(file);
      if (uploaded) await set(element.max_files === 1 ? [uploaded] : [...wire.held(), uploaded]);
    }
    input.value = "";
    node.ariaBusy = null;
  };
  const accept = element.filetypes?.map((type) => `.${type}`).join();
  const input = h("input", {
    ...wire.attributes,
    type: "file",
    accept,
    multiple: element.max_files !== 1,
    onchange,
  });
  const node = h(
    "div",
    {},
    h("label.drop", {}, input, icon("file"), "Choose a file, or drop it here"),
    list,
  );
  paint();
  return node;
}

async function upload(file) {
  if (file.size > FILE_BYTES)
    return toast({ key: "error", title: file.name, text: "A file may be 10 MB at most." });
  const reader = new FileReader();
  await new Promise((done) => Object.assign(reader, { onloadend: done }).readAsDataURL(file));
  if (reader.error)
    return toast({ key: "error", title: file.name, text: "That file could not be read." });
  return (await send("upload", { name: file.name, content: reader.result.split(",")[1] ?? "" }))
    .result;
}

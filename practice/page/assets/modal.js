// The top of the modal stack.

import { drawBlocks } from "./blocks.js";
import { $, h, iconButton, refocus, sync } from "./dom.js";
import { seen, send } from "./store.js";

const FIELD = "input, textarea, button.field";

let opener = null;

export function closeModal(everything) {
  return send("close", { view: seen.modals.at(-1).id, everything });
}

export function drawModal() {
  const view = seen.modals.at(-1);
  const before = $("#modal form");
  if (view && !before) opener = document.activeElement;
  $("#app").inert = Boolean(view);
  sync($("#modal"), [
    view && { key: view.id, build: () => frame(view.id), update: (node) => fill(node, view) },
  ]);
  const form = $("#modal form");
  if (form && !form.contains(document.activeElement) && !$(".menu, dialog[open]")) {
    const first = $("[data-first]", form) ?? (form !== before && $(`.input :is(${FIELD})`, form));
    (first || form).focus({ preventScroll: true });
  }
  if (before && !form && opener) refocus(opener);
}

function frame(view) {
  async function onsubmit(event) {
    event.preventDefault();
    const button = $("[type=submit]", form);
    if (!button || $("[aria-busy]", form)) return;
    button.ariaBusy = "true";
    const { result: errors } = await send("submit", { view });
    button.ariaBusy = null;
    const first = [...$(".blocks", form).children].find(
      (node) => errors?.[node.drawnAs.key.slice(view.length + 1)],
    );
    first?.scrollIntoView({ block: "center" });
    if (first) $(FIELD, first).focus({ preventScroll: true });
  }
  const attributes = {
    role: "dialog",
    "aria-modal": "true",
    "aria-labelledby": "title",
    tabindex: -1,
    novalidate: true,
    onsubmit,
  };
  const form = h("form.sheet", attributes, h("header"), h("div.body.blocks"), h("footer"));
  return h("div.shade", {}, form);
}

function fill(node, view) {
  const stacked = seen.modals.length > 1;
  sync($("header", node), [
    stacked && { key: "back", build: () => iconButton("back", "Back", () => closeModal(false)) },
    { key: "title", shows: view.title, build: () => h("h2", { id: "title" }, view.title.text) },
    { key: "x", build: () => iconButton("close", "Close this window", () => closeModal(true)) },
  ]);
  drawBlocks($(".blocks", node), view);
  const close = view.close?.text ?? (view.submit ? "Cancel" : "Close");
  sync($("footer", node), [
    {
      key: "close",
      shows: close,
      build: () => h("button.button", { type: "button", onclick: () => closeModal(false) }, close),
    },
    view.submit && {
      key: "submit",
      shows: view.submit,
      build: () => h("button.button.primary", { type: "submit" }, view.submit.text),
    },
  ]);
}

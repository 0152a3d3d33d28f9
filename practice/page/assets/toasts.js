import { $, h, iconButton } from "./dom.js";

const SECONDS = 8;
const MOST = 3;

/** A passing notice. One with the same key gives way to it. */
export function toast({ key, title, text, open }) {
  const tray = $("#toasts");
  const onclick = () => {
    node.remove();
    open?.();
  };
  const node = h(
    `div.toast.${open ? "" : "error"}`,
    { "data-key": key },
    h("button.words", { onclick }, h("strong", {}, title), h("span", {}, text)),
    iconButton("close", "Dismiss", () => node.remove()),
  );
  dismiss(key);
  tray.append(node);
  if (tray.children.length > MOST) tray.firstChild.remove();
  setTimeout(() => node.remove(), SECONDS * 1000);
}

export function dismiss(key) {
  $(`#toasts [data-key="${CSS.escape(key)}"]`)?.remove();
}

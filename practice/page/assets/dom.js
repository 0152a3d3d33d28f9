// Building and updating elements. Text only ever becomes a text node, never HTML.

export const $ = (selector, within = document) => within.querySelector(selector);

/** h("button.primary", {onclick}, "Save"). False and empty attributes and children are left out. */
export function h(name, attributes = {}, ...children) {
  const [tag, ...classes] = name.split(".");
  const node = document.createElement(tag);
  node.classList.add(...classes.filter(Boolean));
  for (const [key, value] of Object.entries(attributes)) {
    if (key.startsWith("on")) node.addEventListener(key.slice(2), value);
    else if (value != null && value !== false) node.setAttribute(key, value === true ? "" : value);
  }
  node.append(...children.flat(Infinity).filter(Boolean));
  return node;
}

/**
 * Make parent's children match parts: [{key, shows, build, update}].
 * A child is rebuilt only when what it shows has changed, and focus returns to its successor.
 */
export function sync(parent, parts) {
  const focused = parent.contains(document.activeElement) ? document.activeElement : null;
  const old = new Map([...parent.children].map((node) => [node.drawnAs?.key, node]));
  const nodes = parts.filter(Boolean).map(({ key, shows, build, update }) => {
    const signature = JSON.stringify(shows ?? null);
    const node = old.get(key)?.drawnAs.signature === signature ? old.get(key) : build();
    node.drawnAs = { key, signature };
    update?.(node);
    return node;
  });
  const kept = new Set(nodes);
  for (const node of [...parent.children]) if (!kept.has(node)) node.remove();
  nodes.forEach((node, index) => {
    if (parent.children[index] !== node) parent.insertBefore(node, parent.children[index] ?? null);
  });
  if (focused && document.activeElement !== focused) refocus(focused);
}

/** Focus an element, or the one that was built in its place. */
export function refocus(old) {
  const key = old.dataset.focus;
  const node = old.isConnected ? old : key && $(`[data-focus="${CSS.escape(key)}"]`);
  if (!node) return;
  node.focus({ preventScroll: true });
  if (old.selectionStart != null) node.setSelectionRange(old.selectionStart, old.selectionEnd);
}

const ICONS = {
  back: "M14 5l-7 7 7 7",
  bulb: "M9.5 18h5M10.5 21h3M9 15c0-2-3-3-3-6a6 6 0 0 1 12 0c0 3-3 4-3 6z",
  check: "M5 12.5l4.5 4.5L19 7.5",
  clock: "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18zM12 7v5l3.5 2",
  close: "M6 6l12 12M18 6L6 18",
  dm: "M4 5h16v11H10l-4 4v-4H4z",
  down: "M7 10l5 5 5-5",
  eye: "M2 12c5-9 15-9 20 0-5 9-15 9-20 0zM12 9.5a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5z",
  file: "M6 3h8l4 4v14H6zM13 3v5h5M9 13h6M9 17h6",
  forward: "M4 6l8 6-8 6zM13 6l8 6-8 6z",
  home: "M4 11l8-7 8 7v9h-5.5v-6h-5v6H4z",
  menu: "M4 6h16M4 12h16M4 18h16",
  more: "M5 11.5v1h1v-1zM11.5 11.5v1h1v-1zM18 11.5v1h1v-1z",
  phone: "M7 3h10v18H7zM11 18h2",
  private: "M6 11h12v9H6zM8.5 11V8a3.5 3.5 0 0 1 7 0v3",
  public: "M10 4L8 20M16 4l-2 16M5 9h15M4 15h15",
  send: "M4 4l17 8-17 8 3-8zM7 12h6",
};

export function icon(name) {
  const make = (tag) => document.createElementNS("http://www.w3.org/2000/svg", tag);
  const [svg, path] = [make("svg"), make("path")];
  svg.setAttribute("viewBox", "0 0 24 24");
  svg.setAttribute("aria-hidden", "true");
  path.setAttribute("d", ICONS[name]);
  svg.append(path);
  return svg;
}

export const iconButton = (name, label, onclick, classes = "") =>
  h(
    `button.icon.${classes}`,
    { type: "button", "aria-label": label, title: label, onclick },
    icon(name),
  );

// The one pop-up list, for selects, type-ahead, overflow menus, roles and shortcuts.

import { h, icon, refocus } from "./dom.js";

const GAP = 6;
const TYPING_PAUSE = 120;
const SEARCH_FROM = 8;

let closeOpenMenu;

/**
 * items: [{label, note, group, picture, chosen, pick}]. With load(typed) they are fetched instead,
 * from `least` typed characters on.
 */
export function openMenu(anchor, { items = [], load, least = 0, typed = "" }) {
  closeOpenMenu?.();
  const list = h("div.options", { role: "listbox", id: "options", tabindex: -1 });
  const search =
    (load || items.length >= SEARCH_FROM) &&
    h("input", {
      placeholder: "Type to search",
      "aria-label": "Search",
      "aria-controls": "options",
      value: typed,
      oninput: refresh,
    });
  const menu = h("div.menu", { onkeydown }, search, list);
  const backdrop = h(
    "div.backdrop",
    { onclick: (event) => event.target === backdrop && close() },
    menu,
  );
  const box = anchor.getBoundingClientRect();
  let [shown, active, timer] = [[], 0, null];

  function close() {
    clearTimeout(timer);
    closeOpenMenu = null;
    backdrop.remove();
    refocus(anchor);
  }

  function choose(item) {
    close();
    item.pick();
  }

  function show(found, otherwise) {
    shown = found;
    const rows = found.flatMap((item, index) => [
      item.group && item.group !== found[index - 1]?.group && h("div.group", {}, item.group),
      h(
        "div.option",
        {
          role: "option",
          id: `option${index}`,
          "aria-selected": String(!!item.chosen),
          onclick: () => choose(item),
          onmousemove: () => activate(index),
        },
        item.picture,
        h(
          "span.words",
          {},
          h("span.label", {}, item.label),
          item.note && h("small", {}, item.note),
        ),
        item.chosen && icon("check"),
      ),
    ]);
    list.replaceChildren(...(found.length ? rows.filter(Boolean) : [h("p.empty", {}, otherwise)]));
    position(menu, box);
    activate(
      Math.max(
        0,
        found.findIndex((item) => item.chosen),
      ),
    );
  }

  function activate(index) {
    active = index;
    const rows = list.querySelectorAll(".option");
    rows.forEach((row, each) => row.classList.toggle("active", each === index));
    rows[index]?.scrollIntoView({ block: "nearest" });
    (search || list).setAttribute("aria-activedescendant", `option${index}`);
  }

  function refresh() {
    const query = search ? search.value : "";
    const matches = (item) =>
      `${item.label} ${item.note ?? ""}`.toLowerCase().includes(query.toLowerCase());
    clearTimeout(timer);
    if (!load) return show(items.filter(matches), "Nothing matches.");
    if (query.length < least)
      return show([], `Type at least ${least} character${least > 1 ? "s" : ""}.`);
    // What is listed belongs to an earlier query, so Enter must not pick it.
    show([], "Searching…");
    timer = setTimeout(async () => {
      const found = await load(query);
      if (search.value === query) show(found, "Nothing matches.");
    }, TYPING_PAUSE);
  }

  function onkeydown(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) activate((active + step + shown.length) % (shown.length || 1));
    else if (event.key === "Enter") shown[active] && choose(shown[active]);
    else if (event.key === "Escape" || event.key === "Tab") close();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  closeOpenMenu = close;
  document.body.append(backdrop);
  refresh();
  (search || list).focus();
  if (search) search.setSelectionRange(typed.length, typed.length);
}

function position(menu, box) {
  const [below, above] = [innerHeight - box.bottom, box.top];
  const opensUp = below < 260 && above > below;
  Object.assign(menu.style, {
    minWidth: `${Math.max(box.width, 220)}px`,
    maxHeight: `${Math.min(420, (opensUp ? above : below) - 3 * GAP)}px`,
    top: opensUp ? "" : `${box.bottom + GAP}px`,
    bottom: opensUp ? `${innerHeight - box.top + GAP}px` : "",
  });
  menu.style.left = `${Math.max(GAP, Math.min(box.left, innerWidth - menu.offsetWidth - 2 * GAP))}px`;
}

// Every kind of select: static, type-ahead, people and channels, of one choice or many.

import { confirmed } from "./confirm.js";
import { h, icon, iconButton } from "./dom.js";
import { openMenu } from "./menu.js";
import { seen, setup } from "./store.js";
import { avatar } from "./text.js";

/** A choice is an option, or the id of a person or a channel. */
export const valueOf = (choice) => choice.value ?? choice;

export function describe(choice) {
  if (choice.text)
    return { label: choice.text.text, note: choice.description?.text, group: choice.group };
  const user = setup.users.find(({ id }) => id === choice);
  if (user) return { label: user.name, note: user.title, picture: avatar(choice) };
  return { label: `#${seen.conversations.find(({ id }) => id === choice)?.name ?? choice}` };
}

function choicesOf(element) {
  if (element.type.includes("users")) return setup.users.map(({ id }) => id);
  if (!element.type.includes("static"))
    return seen.conversations.filter((c) => c.kind !== "dm").map((c) => c.id);
  const inGroup = (group) =>
    group.options.map((option) => ({ ...option, group: group.label.text }));
  return element.options ?? element.option_groups.flatMap(inGroup);
}

export function select(element, wire) {
  const many = element.type.startsWith("multi_");
  const chosen = () => [wire.held() ?? []].flat();
  const isChosen = (choice) => chosen().some((each) => valueOf(each) === valueOf(choice));
  const words = h("span.words");

  async function set(choices) {
    if (!(await confirmed(element.confirm))) return;
    wire.hold(many ? choices : (choices[0] ?? null));
    paint();
    wire.send("act", many ? choices.map(valueOf) : choices.map(valueOf)[0]);
  }
  function item(choice) {
    const others = many ? chosen().filter((each) => valueOf(each) !== valueOf(choice)) : [];
    const pick = () => set(many && isChosen(choice) ? others : [...others, choice]);
    return { ...describe(choice), chosen: isChosen(choice), pick };
  }
  function open(typed) {
    if (!element.type.includes("external"))
      return openMenu(opener, { items: choicesOf(element).map(item), typed });
    const load = async (query) => ((await wire.send("suggest", query)).result ?? []).map(item);
    openMenu(opener, { load, least: element.min_query_length ?? 3, typed });
  }
  function onkeydown(event) {
    const isLetter = /^\S$/.test(event.key) && !event.ctrlKey && !event.metaKey;
    if (!isLetter && event.key !== "ArrowDown") return;
    event.preventDefault();
    open(isLetter ? event.key : "");
  }
  function paint() {
    const labels = chosen().map((choice) =>
      h(many ? "span.chip" : "span", {}, describe(choice).label),
    );
    const placeholder = h("span.placeholder", {}, element.placeholder?.text ?? "Choose…");
    words.replaceChildren(...(labels.length ? labels : [placeholder]));
    clear.hidden = !labels.length || wire.dispatches;
  }

  const attributes = {
    type: "button",
    role: "combobox",
    "aria-haspopup": "listbox",
    onclick: () => open(""),
    onkeydown,
  };
  const label = wire.attributes["aria-label"] ?? element.placeholder?.text ?? "Choose";
  const opener = h(
    "button.field",
    { ...wire.attributes, ...attributes, "aria-label": label },
    words,
    icon("down"),
  );
  const clear = iconButton("close", "Clear", () => set([]), "clear");
  clear.tabIndex = -1;
  paint();
  return h("div.select", {}, opener, clear);
}

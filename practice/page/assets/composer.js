// The box that messages and commands are typed in, with hints for commands and names.

import { h, iconButton } from "./dom.js";
import { expectAnswer } from "./messages.js";
import { place, send, setup } from "./store.js";

export function composer(parent, list, inThread) {
  const hints = h("div.hints", { role: "listbox", "aria-label": "Suggestions", hidden: true });
  const hide = () => offer([]);
  const box = h("textarea", {
    rows: 1,
    "aria-label": inThread ? "Reply" : "Message",
    oninput,
    onkeydown,
    onblur: hide,
  });
  const button = iconButton("send", "Send", submit, "send");
  let [offered, active] = [[], -1];
  parent.append(hints, h("div.box", {}, box, button));

  function write(text) {
    box.value = text;
    fit();
    hide();
    box.focus();
  }

  function fit() {
    box.style.height = "auto";
    if (box.value) box.style.height = `${box.scrollHeight}px`;
    button.classList.toggle("ready", Boolean(box.value.trim()));
  }

  function oninput() {
    fit();
    const names = nameHints(box.value);
    offer(names.length || inThread ? names : commandHints(box.value));
  }

  function offer(found, index = -1) {
    [offered, active] = [found, index];
    const row = ({ label, note, text }, each) => {
      const onmousedown = (event) => (event.preventDefault(), write(text));
      return h(
        `div.option.${each === active ? "active" : ""}`,
        { role: "option", onmousedown },
        h("strong", {}, label),
        h("small", {}, note),
      );
    };
    hints.hidden = !found.length;
    hints.replaceChildren(...found.map(row));
    hints.children[active]?.scrollIntoView({ block: "nearest" });
  }

  function onkeydown(event) {
    const count = offered.length;
    if (event.isComposing) return;
    if (count && event.key === "ArrowDown") offer(offered, (active + 1) % count);
    else if (count && event.key === "ArrowUp")
      offer(offered, (Math.max(active, 0) + count - 1) % count);
    else if (count && event.key === "Escape") hide();
    else if (count && event.key === "Tab") write(offered[Math.max(active, 0)].text);
    else if (event.key === "Enter" && !event.shiftKey)
      active < 0 ? submit() : write(offered[active].text);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  async function submit() {
    const text = box.value.trim();
    if (!text) return;
    write("");
    expectAnswer(list);
    const { error } = await send("send", {
      text,
      channel: place.channel,
      thread: inThread ? place.thread : null,
    });
    // A command that failed comes back to be tried again. A message is in the channel regardless.
    if (error && text.startsWith("/") && !box.value) write(text);
  }

  return { box, write };
}

/** The examples that begin as the line does; once past the command, those of that command. */
function commandHints(typed) {
  if (!typed.startsWith("/")) return [];
  const words = typed.toLowerCase().split(/\s+/);
  const start = words.slice(0, 2).join(" ") + (words.length > 2 ? " " : "");
  return setup.hints
    .filter(([example]) => `${example.toLowerCase()} `.startsWith(start))
    .map(([example, note]) => ({ label: example, note, text: example }));
}

function nameHints(typed) {
  const [, before, start] = typed.match(/^(.*\s|)@(\w*)$/s) ?? [];
  if (start === undefined) return [];
  return [...setup.users, setup.bot]
    .filter(({ name }) =>
      name
        .toLowerCase()
        .split(" ")
        .some((word) => word.startsWith(start.toLowerCase())),
    )
    .map(({ name, title }) => ({
      label: `@${name}`,
      note: title ?? "App",
      text: `${before}@${name} `,
    }));
}

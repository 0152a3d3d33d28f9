// A made-up phone, which shows the messages that the app sends outside Slack.

import { h, icon, iconButton, sync } from "./dom.js";
import { seen } from "./store.js";
import { dismiss, toast } from "./toasts.js";

const screen = h("div.screen", { role: "log" });
const phone = h(
  "dialog.phone",
  { "aria-label": "Made-up phone", onclick: ({ target }) => target === phone && phone.close() },
  h(
    "header",
    {},
    h("div", {}, h("h2", {}, "Made-up phone"), h("small", {}, "Nothing leaves this computer.")),
    iconButton("close", "Put the phone down", () => phone.close()),
  ),
  screen,
);
document.body.append(phone);

let announced;
let read = 0;
let redrawSidebar;

function openPhone() {
  dismiss("phone");
  phone.showModal();
  screen.scrollTop = screen.scrollHeight;
  redrawSidebar();
}

const bubble = ({ to, time, title, text }) =>
  h(
    "div.text",
    {},
    h("small", {}, `To ${to} · ${time}`),
    h("p", {}, h("strong", {}, title), text),
  );

export function drawPhone() {
  const latest = seen.phone.at(-1);
  const nothing = "Text messages and Teams posts from the app will arrive here.";
  sync(screen, [
    !latest && { key: "nothing", build: () => h("small", {}, nothing) },
    ...seen.phone.map((each) => ({ key: each.id, build: () => bubble(each) })),
  ]);
  if (latest?.id > announced) {
    if (phone.open) screen.scrollTop = screen.scrollHeight;
    else toast({ key: "phone", title: `Phone: to ${latest.to}`, text: latest.text, open: openPhone });
  }
  announced = latest?.id ?? 0;
}

/** The phone's line in the sidebar, as a part for `sync`. */
export function phoneEntry(redraw) {
  redrawSidebar = redraw;
  const latest = seen.phone.at(-1)?.id ?? 0;
  if (phone.open) read = latest;
  const unread = latest - read;
  const build = () =>
    h(
      `button.${unread ? "unread" : ""}`,
      { "data-focus": "phone", onclick: openPhone },
      icon("phone"),
      h("span.name", {}, "Made-up phone"),
      unread > 0 && h("span.badge", { title: "Unread" }, `${unread}`),
    );
  return { key: "phone", shows: unread, build };
}

// The clock with its jumps forward, and the switch between roles.

import { $, h, icon, sync } from "./dom.js";
import { openMenu } from "./menu.js";
import { go, jump, person, seen, setup } from "./store.js";
import { avatar } from "./text.js";

const advance = (minutes) => () => jump("advance", { seconds: minutes * 60 });
const JUMPS = [
  { label: "+15 min", pick: advance(15) },
  { label: "+1 h", pick: advance(60) },
  { label: "+4 h", pick: advance(4 * 60) },
  { label: "+1 day", pick: advance(24 * 60) },
  { label: "Next Thursday 0001", pick: () => jump("thursday") },
];
const FORMAT = new Intl.DateTimeFormat("en-US", {
  timeZone: setup.zone,
  weekday: "short",
  month: "numeric",
  day: "numeric",
  hour: "2-digit",
  minute: "2-digit",
  hourCycle: "h23",
  timeZoneName: "short",
});

const roleOf = ({ title, kind }) =>
  [title, !title.toLowerCase().includes(kind) && kind !== "member" && kind]
    .filter(Boolean)
    .join(" · ");

export function buildTopbar() {
  const onclick = (event) => openMenu(event.currentTarget, { items: JUMPS });
  $("#clock").append(
    h("span.face", {}, icon("clock"), h("time")),
    ...JUMPS.map(({ label, pick }) => h("button.jump", { onclick: pick }, label)),
    h("button.jumps", { "aria-label": "Move the clock forward", onclick }, icon("forward")),
  );
  $("#role").addEventListener("click", () => {
    const item = (user) => ({
      label: user.name,
      note: roleOf(user),
      group: "Practice as",
      picture: avatar(user.id),
      chosen: user.id === seen.user,
      pick: () => go({ user: user.id }),
    });
    openMenu($("#role"), { items: setup.users.map(item) });
  });
  setInterval(() => seen.running && drawClock(), 1000);
}

export function drawTopbar() {
  drawClock();
  const user = person(seen.user);
  const words = () => h("span.words", {}, h("strong", {}, user.name), h("small", {}, roleOf(user)));
  sync($("#role"), [
    { key: user.id, build: () => h("span", {}, avatar(user.id), words(), icon("down")) },
  ]);
}

function drawClock() {
  const now = seen.now * 1000 + (seen.running ? performance.now() - seen.received : 0);
  const at = Object.fromEntries(FORMAT.formatToParts(now).map(({ type, value }) => [type, value]));
  $("#clock time").textContent =
    `${at.weekday} ${at.month}/${at.day} ${at.hour}${at.minute} ${at.timeZoneName}`;
}

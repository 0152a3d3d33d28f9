// The list of conversations, their badges, and a toast for news elsewhere.

import { $, h, icon, sync } from "./dom.js";
import { phoneEntry } from "./phone.js";
import { go, seen, setup } from "./store.js";
import { dismiss, toast } from "./toasts.js";

const announced = new Map();
const readKey = (id) => `${setup.id} ${seen.user} ${id}`;

export const titleOf = ({ kind, name }) => (kind === "dm" ? name : `#${name}`);

export function drawSidebar() {
  seen.conversations.forEach(noteNews);
  const heading = (label) => ({ key: label, build: () => h("h2", {}, label) });
  const dm = seen.conversations.find(({ kind }) => kind === "dm");
  sync($("#sidebar"), [
    heading("Channels"),
    ...seen.conversations.filter((each) => each !== dm).map(entry),
    heading(setup.bot.name),
    entry({ id: "home", kind: "home", name: "Home", news: [] }),
    entry({ ...dm, name: "Direct messages" }),
    heading("Outside Slack"),
    phoneEntry(drawSidebar),
  ]);
  document.body.classList.toggle(
    "has-news",
    seen.conversations.some((each) => unread(each).length),
  );
}

function unread({ id, news }) {
  const read = Number(sessionStorage.getItem(readKey(id)));
  return news.filter(({ ts }) => Number(ts) > read);
}

function noteNews(each) {
  const key = readKey(each.id);
  const latest = Number(each.news.at(-1)?.ts ?? 0);
  const before = announced.get(each.id);
  if (each.id === seen.channel) {
    sessionStorage.setItem(key, latest);
    dismiss(each.id);
  } else if (before?.key === key && latest > before.latest) {
    toast({
      key: each.id,
      title: titleOf(each),
      text: each.preview,
      open: () => go({ channel: each.id }),
    });
  }
  announced.set(each.id, { key, latest });
}

function entry(each) {
  const news = unread(each);
  const mentions = news.filter(({ mention }) => mention).length;
  const current = each.id === seen.channel;
  const attributes = {
    "data-channel": each.id,
    "data-focus": each.id,
    "aria-current": current && "page",
  };
  const count = mentions || news.length;
  const build = () =>
    h(
      `button.${news.length ? "unread" : ""}.${each.archived ? "archived" : ""}`,
      { ...attributes, onclick: () => go({ channel: each.id }) },
      icon(each.kind),
      h("span.name", {}, each.name),
      count > 0 &&
        h(
          `span.badge.${mentions ? "urgent" : ""}`,
          { title: mentions ? "For you" : "Unread" },
          count > 99 ? "99+" : `${count}`,
        ),
    );
  return { key: each.id, shows: [news.length, mentions, current, each.archived], build };
}

// A conversation's messages, a thread, and the Home tab.

import { drawBlocks, withoutValues } from "./blocks.js";
import { $, h, icon, iconButton, sync } from "./dom.js";
import { openMenu } from "./menu.js";
import { conversation, go, person, place, seen, send, setup } from "./store.js";
import { avatar, fileCard, rich } from "./text.js";

const NEAR_THE_END = 120;

export function drawTimeline() {
  const atHome = seen.channel === "home";
  $("#home").hidden = !atHome;
  $("#timeline").hidden = atHome;
  if (atHome) return drawHome();
  const here = conversation(seen.channel);
  const earlier = () =>
    h(
      "button.button.earlier",
      { onclick: () => go({ ...place, limit: place.limit * 2 }) },
      "Show earlier messages",
    );
  const parts = seen.messages.flatMap((message, index) => [
    message.day !== seen.messages[index - 1]?.day && {
      key: `day ${message.id}`,
      build: () => rule(message.day),
    },
    part(message, false),
  ]);
  const top = seen.earlier
    ? { key: "earlier", build: earlier }
    : { key: here.id, build: () => beginning(here) };
  follow($("#timeline"), `${seen.user} ${here.id}`, [top, ...parts]);
}

export function drawThread() {
  const [parent, ...replies] = seen.thread;
  $("#thread").hidden = !parent;
  if (!parent) return;
  const count = {
    key: "count",
    shows: replies.length,
    build: () => rule(repliesLabel(replies.length)),
  };
  follow($("#replies"), `${seen.user} ${parent.id}`, [
    part(parent, true),
    count,
    ...replies.map((reply) => part(reply, true)),
  ]);
}

/** Show the next message in this list wherever the reader has scrolled to: they asked for it. */
export function expectAnswer(list) {
  list.expecting = true;
}

function drawHome() {
  if ($("#scroller").showing !== `${seen.user} home`) $("#scroller").scrollTop = 0;
  $("#scroller").showing = `${seen.user} home`;
  const waiting = {
    key: "waiting",
    build: () => h("p.empty", {}, `Waiting for ${setup.bot.name} to fill in this tab…`),
  };
  const home = seen.home && {
    key: seen.home.id,
    build: () => h("div.blocks"),
    update: (node) => drawBlocks(node, seen.home),
  };
  sync($("#home"), [home ?? waiting]);
}

/** Keep the newest message in sight, from its first line, unless the reader has scrolled away. */
function follow(list, showing, parts) {
  const scroller = list.parentElement;
  const arrived = scroller.showing !== showing;
  const wasAtEnd =
    scroller.scrollHeight - scroller.scrollTop - scroller.clientHeight < NEAR_THE_END;
  const [lastKey, height] = [list.lastChild?.drawnAs.key, list.offsetHeight];
  const sawLast = list.lastChild?.offsetTop < scroller.scrollTop + scroller.clientHeight;
  scroller.showing = showing;
  sync(list, parts);
  const isNew = list.lastChild.drawnAs.key !== lastKey;
  if (arrived || (isNew && (sawLast || list.expecting))) {
    scroller.scrollTop = Math.min(scroller.scrollHeight, list.lastChild.offsetTop - 16);
    list.expecting = false;
  } else if (wasAtEnd && list.offsetHeight > height) {
    scroller.scrollTop += list.offsetHeight - height;
  }
}

const repliesLabel = (count) => `${count || "No"} ${count === 1 ? "reply" : "replies"}`;
const rule = (label) => h("div.rule", {}, h("span", {}, label));

function beginning({ kind, name, topic }) {
  const words = kind === "dm" ? `Your direct messages with ${name}. Nobody else sees them.` : topic;
  return h("div.beginning", {}, h("h2", {}, icon(kind), name), words && h("p", {}, words));
}

function part(message, inThread) {
  return {
    key: message.id,
    shows: [seen.user, withoutValues(message)],
    build: () => article(message, inThread),
  };
}

function article(message, inThread) {
  const user = person(message.user);
  const openThread = () => go({ thread: message.parent?.id ?? message.id });
  return h(
    `article.message.${message.private ? "private" : ""}.${message.mention ? "calls-me" : ""}`,
    { "data-ts": message.id },
    avatar(message.user),
    h(
      "div.content",
      {},
      h(
        "header",
        {},
        h("strong", {}, (user ?? setup.bot).name),
        !user && h("span.tag", {}, "App"),
        h("time", {}, message.time),
        message.private && h("span.only", {}, icon("eye"), "Only visible to you"),
      ),
      message.parent &&
        !inThread &&
        h(
          "button.origin",
          { onclick: openThread },
          "Replied to a thread: ",
          h("span", {}, message.parent.preview),
        ),
      message.blocks.length
        ? drawBlocks(h("div.blocks"), message)
        : h("div.prose", {}, rich(message.nodes)),
      message.files.map(fileCard),
      message.replies > 0 &&
        !inThread &&
        h("button.replies", { onclick: openThread }, icon("dm"), repliesLabel(message.replies)),
    ),
    !message.private && tools(message, !inThread && openThread),
  );
}

function tools(message, openThread) {
  const items = setup.shortcuts.map(({ name, description, callback_id }) => ({
    label: name,
    note: description,
    pick: () => send("shortcut", { callback_id, message: message.id }),
  }));
  return h(
    "div.tools",
    {},
    openThread && iconButton("dm", "Reply in thread", openThread),
    items.length > 0 &&
      iconButton("more", "Message shortcuts", (event) => openMenu(event.currentTarget, { items })),
  );
}

// Wires the page together, and redraws it whenever the workspace changes.

import { composer } from "./composer.js";
import { $, h, icon, iconButton, sync } from "./dom.js";
import { drawThread, drawTimeline } from "./messages.js";
import { closeModal, drawModal } from "./modal.js";
import { drawPhone } from "./phone.js";
import { drawSidebar, titleOf } from "./sidebar.js";
import { conversation, go, place, seen, setup, start } from "./store.js";
import { buildTips, drawTips, toggleTips } from "./tips.js";
import { buildTopbar, drawTopbar } from "./topbar.js";

const message = composer($("#composer"), $("#timeline"), false);
const reply = composer($("#reply"), $("#replies"), true);
const toggleDrawer = () => document.body.classList.toggle("drawer");

function drawHeading(here) {
  const { kind, name, topic } = here ?? { kind: "home", name: setup.bot.name, topic: "Home" };
  sync($("#heading"), [
    { key: "menu", build: () => iconButton("menu", "Conversations", toggleDrawer, "burger") },
    { key: "name", shows: [kind, name], build: () => h("h1", {}, icon(kind), name) },
    { key: "topic", shows: topic, build: () => h("p", {}, topic) },
    setup.tips.length && {
      key: "tips",
      build: () => h("button.button.try", { onclick: toggleTips }, icon("bulb"), "Things to try"),
    },
  ]);
}

function trouble(words) {
  $("#trouble").hidden = !words;
  $("#trouble").textContent = words || "";
}

function draw() {
  const here = conversation(seen.channel);
  const command = setup.hints[0]?.[0].split(" ")[0];
  $("#composer").hidden = $("#reply").hidden = !here || here.archived;
  if (here)
    message.box.placeholder = `Message ${titleOf(here)}${command ? `, or type ${command}` : ""}`;
  trouble(
    (!seen.connected && `${setup.bot.name} is not connected.`) ||
      (here?.archived && "This channel is archived."),
  );
  drawTopbar();
  drawSidebar();
  drawHeading(here);
  drawTips();
  drawThread();
  drawTimeline();
  drawModal();
  drawPhone();
  Object.assign(document.body.dataset, { user: seen.user, channel: seen.channel });
}

addEventListener("keydown", (event) => {
  if (event.key !== "Escape") return;
  if (seen.modals?.length) closeModal(true);
  else if (place.thread) go({});
  else document.body.classList.remove("drawer");
});
reply.box.placeholder = "Reply…";
$("#scrim").addEventListener("click", toggleDrawer);
$("#thread .bar").append(iconButton("close", "Close thread", () => go({})));
buildTopbar();
buildTips(message.write);
start(draw, () =>
  trouble("The practice workspace has stopped. Start it again, and this page will follow."),
);

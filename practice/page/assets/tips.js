// Things to try. The panel stands beside the conversation where there is room, and over it elsewhere.

import { $, h, icon, iconButton } from "./dom.js";
import { go, jump, person, place, seen, setup } from "./store.js";

const roomy = matchMedia("(min-width: 1100px)");
let wanted = roomy.matches;

export function drawTips() {
  $("#tips").hidden = !wanted || !setup.tips.length || seen.thread?.length > 0;
}

export function toggleTips() {
  wanted = $("#tips").hidden;
  if (wanted && place.thread) go({});
  drawTips();
}

export function buildTips(write) {
  async function follow(tip, node) {
    node.classList.add("tried");
    wanted = roomy.matches;
    // A command needs a composer, and Home has none.
    const here = tip.command && place.channel === "home" ? "" : place.channel;
    await go({ user: tip.user, channel: tip.channel ?? here });
    if (tip.advance) await jump("advance", { seconds: tip.advance });
    if (tip.command) write(tip.command);
  }
  const card = (tip) => {
    const onclick = (event) => follow(tip, event.currentTarget);
    const words = [
      h("strong", {}, tip.title),
      h("span", {}, tip.text),
      tip.command && h("code", {}, tip.command),
    ];
    if (tip.link) {
      const opens = h("span.does", {}, icon("eye"), "Open it in a new tab");
      return h("li", {}, h("a.tip", { href: tip.link, target: "_blank" }, words, opens));
    }
    const does = effect(tip);
    return h(
      "li",
      {},
      does
        ? h("button.tip", { onclick }, words, h("span.does", {}, does))
        : h("div.tip", {}, words),
    );
  };
  $("#tips ol").append(...setup.tips.map(card));
  $("#tips .bar").append(iconButton("close", "Hide things to try", toggleTips));
  roomy.addEventListener("change", () => {
    wanted = roomy.matches;
    drawTips();
  });
}

function effect({ advance, command, user, channel }) {
  const as = person(user) ? ` as ${person(user).name}` : "";
  if (advance) return [icon("forward"), `Move the clock ${span(advance)}`];
  if (command) return [icon("send"), `Type it for me${as}`];
  return (user || channel) && [icon("eye"), `Take me there${as}`];
}

function span(seconds) {
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.round((seconds % 3600) / 60)];
  return [hours && `${hours} h`, minutes && `${minutes} min`].filter(Boolean).join(" ");
}

// Draws the trees that the server parsed from mrkdwn, and the marks that stand for people and files.

import { h, icon } from "./dom.js";
import { go, person, place, setup } from "./store.js";

const TAGS = {
  bold: "strong",
  italic: "em",
  strike: "s",
  code: "code",
  pre: "pre",
  quote: "blockquote",
};
const TINTS = 6;

export const rich = (nodes) => nodes.map(draw);

function draw(node) {
  if (node.kind in TAGS) return h(TAGS[node.kind], {}, rich(node.children));
  if (node.kind === "link") return link(node.url, node.text);
  if (node.kind === "channel") {
    return h(
      "button.mention",
      { type: "button", onclick: () => go({ channel: node.id }) },
      node.text,
    );
  }
  if (node.kind === "mention") {
    const callsMe = [place.user, "here", "channel", "everyone"].includes(node.id);
    return h(`span.mention.${callsMe ? "me" : ""}`, {}, node.text);
  }
  return node.text;
}

/** A link to a message or a file here stays in the page. A scheme that could run code is no link. */
export function link(url, label) {
  const [, channel, seconds, fraction] =
    url.match(/^http:\/\/127\.0\.0\.1:\d+\/archives\/(\w+)\/p(\d+)(\d{6})/) ?? [];
  if (channel) return h("a", { href: `#channel=${channel}&thread=${seconds}.${fraction}` }, label);
  const [, file] = url.match(/^http:\/\/127\.0\.0\.1:\d+\/files\/(\w+)\//) ?? [];
  if (file) return h("a", { href: `/page/files/${file}`, download: true }, label);
  if (!/^(https?|mailto|tel):/.test(url)) return h("span", {}, label);
  return h("a", { href: url, target: "_blank", rel: "noopener noreferrer" }, label);
}

export function avatar(id) {
  const user = person(id);
  if (!user) return h("img.avatar", { src: "/assets/icon.svg", alt: "" });
  const initials = user.name
    .split(/\s+/)
    .slice(0, 2)
    .map((word) => [...word][0]);
  const tint = setup.users.indexOf(user) % TINTS;
  return h(`span.avatar.tint${tint}`, {
    "aria-hidden": "true",
    "data-initials": initials.join(""),
  });
}

export function fileCard({ id, name, size }) {
  const amount =
    size < 1024 ? `${size} bytes` : `${Math.round(size / 1024).toLocaleString("en-US")} kB`;
  const words = h("span", {}, h("strong", {}, name), h("small", {}, `${amount} · Download`));
  return h("a.file", { href: `/page/files/${id}`, download: name }, icon("file"), words);
}

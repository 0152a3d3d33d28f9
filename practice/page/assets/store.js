// Where the visitor is, what the server last showed, and the line to the server.

import { toast } from "./toasts.js";

const PAGE_LENGTH = 60;

export const setup = await (await fetch("/page/setup")).json();
export const place = { user: setup.users[0].id, channel: "", thread: null, limit: PAGE_LENGTH };
export const seen = { conversations: [] };

export const person = (id) => setup.users.find((user) => user.id === id);
export const conversation = (id) => seen.conversations.find((each) => each.id === id);

let polling;
let listeners;
let lastGesture = Promise.resolve();

export function start(onState, onLost) {
  listeners = { onState, onLost };
  const followAddress = () => go(Object.fromEntries(new URLSearchParams(location.hash.slice(1))));
  addEventListener("hashchange", followAddress);
  followAddress();
}

/** Move to another role, conversation or thread. Resolves once that is on show. */
export function go({ user, channel, thread = null, limit }) {
  user = person(user) ? user : place.user;
  channel ??= place.channel;
  // "dm" stands for the direct messages of whoever the visitor is by then.
  if (channel === "dm" || channel === `D${place.user}`) channel = `D${user}`;
  const moved = user !== place.user || channel !== place.channel;
  limit ??= moved ? PAGE_LENGTH : place.limit;
  Object.assign(place, { user, channel, thread, limit });
  if (moved && channel === "home") send("open_tab", { tab: "home" });
  if (moved && channel === `D${user}`) send("open_tab", { tab: "messages" });
  document.body.classList.remove("drawer");
  polling?.abort();
  polling = new AbortController();
  return new Promise((shown) => poll(polling.signal, shown));
}

async function poll(signal, shown) {
  let since = "";
  while (!signal.aborted) {
    const query = new URLSearchParams({ ...place, thread: place.thread ?? "", since });
    const state = await fetch(`/page/state?${query}`, { signal })
      .then((response) => response.json())
      .catch(() => null);
    if (signal.aborted) break;
    if (!state) {
      listeners.onLost();
      since = "";
      await new Promise((resume) => setTimeout(resume, 1500));
      continue;
    }
    if (state.id !== setup.id) return location.reload();
    Object.assign(seen, state, { user: place.user, received: performance.now() });
    Object.assign(place, { channel: state.channel, thread: state.thread[0]?.id ?? null });
    const address = Object.entries(place).filter(([key, value]) => value && key !== "limit");
    const hash = `#${new URLSearchParams(address)}`;
    if (!since && hash !== location.hash) history.replaceState(null, "", hash);
    since = state.version;
    listeners.onState();
    shown();
  }
  shown();
}

/** Move the clock. Whoever is at Home comes back to it later, so the app may bring it up to date. */
export async function jump(gesture, details) {
  await send(gesture, details);
  if (place.channel === "home") await send("open_tab", { tab: "home" });
}

/** Send a gesture after all earlier ones. Resolves to {result} or, after a toast, to {error}. */
export function send(gesture, details = {}) {
  const url = `/page/${encodeURIComponent(place.user)}/${gesture}`;
  const headers = { "Content-Type": "application/json" };
  lastGesture = lastGesture.then(async () => {
    const answer = await fetch(url, { method: "POST", headers, body: JSON.stringify(details) })
      .then((response) => response.json())
      .catch(() => ({ error: "The practice workspace did not answer." }));
    if (answer.error) toast({ key: "error", title: "That did not go through", text: answer.error });
    return answer;
  });
  return lastGesture;
}

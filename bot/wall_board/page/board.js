// Fetches the page again and again. Whatever goes wrong, the last good picture stays up.
"use strict";

const REFRESH_MS = 10_000;
const GIVE_UP_MS = 15_000;
const STALE_MS = 30_000; // one lost request is no cause for alarm
const UNREACHABLE = "The server cannot be reached.";
const REFUSED = "This address no longer works. Ask an admin for the new one.";

const part = (id, page = document) => page.getElementById(id);
let answeredAt = Date.now();
let silence = UNREACHABLE; // why no page has come, to be said once that has lasted
let isFetching = false;

function warn(cause) {
  if (part("cause").textContent !== cause) part("cause").textContent = cause;
  part("stale").hidden = !cause;
}

function show(page) {
  for (const id of ["picture", "as-of"]) {
    const [shown, fresh] = [part(id), part(id, page)];
    if (fresh.firstElementChild && fresh.innerHTML !== shown.innerHTML) {
      shown.replaceChildren(...fresh.childNodes);
    }
  }
  warn(part("cause", page).textContent);
  answeredAt = Date.now();
}

async function refresh() {
  if (isFetching) return;
  isFetching = true;
  const request = new AbortController();
  const timer = setTimeout(() => request.abort(), GIVE_UP_MS);
  try {
    const response = await fetch(location.href, { cache: "no-store", signal: request.signal });
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    if (part("picture", page)) show(page);
    silence = response.status === 404 ? REFUSED : UNREACHABLE;
  } catch {
    silence = UNREACHABLE;
  } finally {
    clearTimeout(timer);
    isFetching = false;
  }
}

function watch() {
  if (Math.abs(Date.now() - answeredAt) > STALE_MS) warn(silence);
}

// Not @font-face: for that, Chromium names this page, with its token, as the referrer.
async function loadTypeface(face, weight) {
  const response = await fetch(`board/${face}.ttf`);
  document.fonts.add(new FontFace("Board", await response.arrayBuffer(), { weight }));
}

// The system's own typeface does if these fail.
Promise.allSettled([loadTypeface("Regular", 400), loadTypeface("Semibold", 600)]);
setInterval(refresh, REFRESH_MS);
setInterval(watch, 1000);
document.addEventListener("visibilitychange", refresh);

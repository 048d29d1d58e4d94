// The line beside "Save and continue". It speaks for the page's entries and the draft's photographs.
import { connection } from "./connection.js";
import { signInLink } from "./notices.js";
import { standing } from "./outbox.js";
import { element, page } from "./page.js";
import { unsent } from "./store.js";

const WORST_FIRST = ["failed", "device", "saving"];
let hadPhotos = false, showing = "";

export function stateInWords(state) {
  return {
    saved: gettext("Saved"),
    saving: gettext("Saving…"),
    device: gettext("Only on this device"),
    failed: gettext("Not saved"),
  }[state];
}

function linkTo(selector, text) {
  return element("a", {
    href: "#main",
    onclick(event) {
      event.preventDefault();
      document.querySelector(selector).focus();
    },
  }, text);
}

// `own` is the page's unsent record, if it has one.
export function showStatus(own, hasSaved) {
  const photos = unsent.of(page.draft).filter(({ kind }) => kind === "photo");
  hadPhotos ||= photos.length > 0;
  const states = [own, ...photos].filter(Boolean).map(standing);
  const state = WORST_FIRST.find((worst) => states.includes(worst)) ?? (hasSaved || hadPhotos ? "saved" : null);
  if (!state) return;
  let link = "";
  if (own?.problem === "stale") link = linkTo(".conflict", gettext("See what differs"));
  else if (connection === "signed-out" && state !== "saved") link = signInLink();
  else if (state === "failed" && own?.problem !== "lost") link = linkTo("#device", gettext("See why"));
  if (showing === (showing = `${state} ${link.textContent}`)) return;
  const status = document.getElementById("save-status");
  status.dataset.state = state;
  status.replaceChildren(stateInWords(state), " ", link);
}

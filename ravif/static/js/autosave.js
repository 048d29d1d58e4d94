// Saves a section as it is typed.
//
// Any `input` event from a named field schedules a save. The form then gets these events:
//   section:changed   the page no longer matches what the server has computed from
//   section:shown     the answer for the page as it now stands is on screen (detail: the answer)
//   section:unsent    the server could not take the save
//   section:restored  the fields were set from this device's copy
import { post } from "./http.js";
import { showAnswer } from "./live.js";

const PAUSE_MS = 400;
const editor = Math.random().toString(36).slice(2);
let form, timer, running, dirty = false, sequence = 0, answer = null;

function say(state, text) {
  const status = document.getElementById("save-status");
  status.dataset.state = state;
  status.textContent = text;
}

async function send() {
  while (dirty) {
    dirty = false;
    const body = new URLSearchParams(new FormData(form));
    body.delete("csrfmiddlewaretoken");
    body.set("editor", editor);
    body.set("sequence", ++sequence);
    const { status, data } = await post(form.action, body);
    if (status !== 200) {
      dirty = true;
      if (status === 409) document.getElementById("conflict").innerHTML = data.html;
      say("failed", gettext("Not saved"));
      form.dispatchEvent(new CustomEvent("section:unsent", { bubbles: true }));
      return false;
    }
    form.querySelector("input[name=version]").value = data.version;
    answer = data;
  }
  say("saved", gettext("Saved"));
  await showAnswer(form, answer);
  return true;
}

// Resolves to true once the server has everything that is on the page.
export function flush() {
  clearTimeout(timer);
  if (!dirty && !running) return Promise.resolve(true);
  return (running ??= send().finally(() => (running = null)));
}

export function autosave(sectionForm) {
  form = sectionForm;
  form.addEventListener("input", ({ target }) => {
    if (!target.name) return;
    dirty = true;
    say("saving", gettext("Saving…"));
    form.dispatchEvent(new CustomEvent("section:changed", { bubbles: true }));
    clearTimeout(timer);
    timer = setTimeout(flush, PAUSE_MS);
  });
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (await flush()) location.assign(form.dataset.next);
  });
}

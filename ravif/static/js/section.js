// A section's page.
import { autosave } from "./autosave.js";
import { showDeferredErrors } from "./live.js";
import { enhanceQuestions } from "./questions.js";

const form = document.getElementById("section");
enhanceQuestions(form);
showDeferredErrors(form);
autosave(form);

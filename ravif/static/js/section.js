// A section's page.
import { autosave } from "./autosave.js";
import { showDeferredErrors } from "./live.js";
import { page } from "./page.js";
import { enhanceQuestions } from "./questions.js";

const form = document.getElementById("section");
// Section G's suggestion comes from the other sections, which may reach the server after this page was made.
if (page.page === "g") form.querySelector(":scope > .panel").id = "suggestion";
enhanceQuestions(form);
showDeferredErrors(form);
autosave(form);

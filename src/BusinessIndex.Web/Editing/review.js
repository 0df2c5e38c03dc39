// The review page works without this. It gives each choice its key.
"use strict";

let isLeaving = false;
addEventListener("pageshow", () => (isLeaving = false));
for (const hint of document.querySelectorAll("kbd")) hint.hidden = false;

addEventListener("keydown", event => {
  // A key that is held down, or pressed again before the next pair shows, must not rule on a pair unseen.
  const isTyping = event.target.matches("input, textarea, select");
  if (isLeaving || isTyping || event.repeat || event.ctrlKey || event.metaKey || event.altKey) return;
  const choices = [...document.querySelectorAll("[aria-keyshortcuts]")];
  const choice = choices.find(one => one.getAttribute("aria-keyshortcuts") === event.key.toUpperCase());
  if (!choice) return;
  isLeaving = true;
  event.preventDefault();
  choice.click();
});

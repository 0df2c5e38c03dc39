// The form works without this. It refuses a file that is too large before sending it, and says that work is under way.
"use strict";

{
  const form = document.getElementById("upload");
  const { list } = form.elements;
  const problem = document.getElementById("problem");
  const wait = isWaiting => {
    form.querySelector("button").disabled = isWaiting;
    document.getElementById("waiting").textContent = isWaiting ? "Matching. A long list can take a minute." : "";
  };

  form.addEventListener("submit", event => {
    const isTooLarge = list.files[0].size > Number(list.dataset.mostBytes);
    problem.textContent = isTooLarge ? list.dataset.tooLarge : "";
    problem.hidden = !isTooLarge;
    wait(!isTooLarge);
    if (isTooLarge) event.preventDefault();
  });

  // Going back may show the page as it was left.
  addEventListener("pageshow", () => wait(false));
  list.addEventListener("change", () => wait(false));
}

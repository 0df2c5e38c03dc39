// Every page works without this. It adds suggestions, and applies a filter as soon as it is ticked or chosen.
"use strict";

// The site may be under a path prefix.
const root = new URL(".", document.currentScript.src).pathname;
const form = document.getElementById("search");
if (form) {
  suggestWhileTyping(form.elements.q, document.getElementById("suggestions"));
  filterAtOnce();
}

function suggestWhileTyping(box, list) {
  const pauseMs = 120;
  let timer;
  let request;
  let chosen = null;

  box.setAttribute("role", "combobox");
  box.setAttribute("aria-controls", list.id);
  box.setAttribute("aria-autocomplete", "list");
  close();

  box.addEventListener("input", () => {
    stopAsking();
    choose(null);
    timer = setTimeout(ask, pauseMs);
  });
  box.addEventListener("blur", close);
  box.addEventListener("keydown", event => {
    if (event.isComposing || (list.hidden && event.key !== "ArrowDown")) return;
    if (list.hidden) ask();
    else if (event.key === "ArrowDown") choose(chosen ? chosen.nextElementSibling : list.firstElementChild);
    else if (event.key === "ArrowUp") choose(chosen ? chosen.previousElementSibling : list.lastElementChild);
    else if (event.key === "Escape") close();
    else if (event.key === "Enter" && chosen) chosen.click();
    else return;
    event.preventDefault();
  });

  // A click must not take the focus from the box, or the list would close under it.
  list.addEventListener("mousedown", event => event.preventDefault());

  async function ask() {
    stopAsking();
    const text = box.value.trim();
    if (text.length < 2) return close();
    request = new AbortController();
    try {
      const answer = await fetch(`${root}v1/suggest?${new URLSearchParams({ q: text })}`, { signal: request.signal });
      show(answer.ok ? await answer.json() : []);
    } catch (error) {
      if (error.name !== "AbortError") show([]);
    }
  }

  function stopAsking() {
    clearTimeout(timer);
    request?.abort();
  }

  function close() {
    stopAsking();
    show([]);
  }

  function show(businesses) {
    choose(null);
    list.replaceChildren(...businesses.map(optionOf));
    list.hidden = businesses.length === 0;
    box.setAttribute("aria-expanded", !list.hidden);
  }

  function optionOf(business, position) {
    const option = document.createElement("li");
    const detail = document.createElement("small");
    const style = business.tradingStyle && `trading as ${business.tradingStyle}`;
    const former = business.why?.match(/formerly .*/)?.[0];
    detail.textContent = [former, style, business.postCode].filter(Boolean).join(" · ");
    option.id = `suggestion-${position}`;
    option.setAttribute("role", "option");
    option.append(business.businessName || "No name", detail);
    option.addEventListener("click", () => location.assign(business.page));
    return option;
  }

  function choose(option) {
    chosen?.removeAttribute("aria-selected");
    chosen = option;
    chosen?.setAttribute("aria-selected", true);
    if (chosen) box.setAttribute("aria-activedescendant", chosen.id);
    else box.removeAttribute("aria-activedescendant");
  }
}

function filterAtOnce() {
  let request;

  const isPhone = matchMedia("(max-width: 48rem)").matches;
  if (isPhone) document.querySelector("#filters details")?.removeAttribute("open");
  document.getElementById("apply")?.remove();

  // Following a link within the page fires this event too, and must not reload it.
  let shown = location.search;
  addEventListener("popstate", () => location.search !== shown && location.reload());

  document.addEventListener("change", async ({ target }) => {
    if (!target.closest("#filters")) return;

    // Taking a tick off takes off those that narrowed it.
    const narrower = target.closest("label")?.nextElementSibling;
    if (narrower?.matches(".narrower")) narrower.querySelectorAll("input").forEach(box => (box.checked = false));
    const chosen = [...new FormData(form)].filter(([name, value]) => value || name === "q");
    const url = `${root}?${new URLSearchParams(chosen)}`;
    request?.abort();
    request = new AbortController();
    try {
      const answer = await fetch(url, { signal: request.signal });
      if (!answer.ok) return location.assign(url);
      replaceResults(new DOMParser().parseFromString(withoutStyle(await answer.text()), "text/html"));
      history.pushState(null, "", url);
      shown = location.search;
    } catch (error) {
      if (error.name !== "AbortError") location.assign(url);
    }
  });

  function withoutStyle(page) {
    return page.replace(/<style>[^]*?<\/style>/, "");
  }

  function replaceResults(page) {
    const focused = document.activeElement.id;
    page.getElementById("apply")?.remove();
    for (const part of ["#found", "footer"]) document.querySelector(part).replaceWith(page.querySelector(part));
    document.title = page.title;
    document.getElementById(focused)?.focus({ preventScroll: true });
    document.getElementById("announcement").textContent = document.getElementById("results-title").textContent;
  }
}

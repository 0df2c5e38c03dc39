import { inspect, open, usePages } from "../browser.mjs";

const oak = "business/1000000000000001";
const markup = "business/1000000000000003";
const takenOver = "business/1000000000000006";
const months = ["months", "months/2026-02", "months/2026-01/report"];
const views = ["", "?q=oak", "?q=nobody", oak, markup, takenOver, ...months, "docs"];

async function chooseByKeyboard(page) {
  await page.goto("");
  await page.waitForSelector("#q:focus");
  await page.keyboard.type("bramble");
  await page.waitForSelector("[role=option]");
  await page.keyboard.press("Escape");
  await page.waitForSelector("[role=option]", { state: "detached" });
  await page.keyboard.press("ArrowDown");
  await page.waitForSelector("[role=option]");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await page.waitForURL(/business/);
  return page.textContent("h1");
}

async function followToSuccessor(page) {
  await page.goto(takenOver);
  await page.click(".family a:has-text('Successor')");
  await page.waitForURL(oak);
  return page.textContent("h1");
}

async function filter(page, { apply }) {
  await page.goto("?q=oak");
  await page.check("#status-A");
  if (apply) await page.click("#apply button");
  await page.waitForURL(/status=A/);
  return page.locator("#results .hits a").allTextContents();
}

/** How many times the page loads, from the skip link until going back has taken the filter off. */
async function loadsAfterSkipping(page) {
  let loads = 0;
  page.on("request", request => (loads += request.isNavigationRequest()));
  await page.press(".skip", "Enter");
  await page.waitForSelector("#results:focus");
  await page.evaluate(() => history.go(-2));
  await page.waitForSelector("#results-title:has-text('2 businesses')");
  return loads;
}

async function nextOnPhone(page) {
  await page.setViewportSize({ width: 360, height: 800 });
  await page.goto("?q=trader");
  const { width, height } = await page.locator("[rel=next]").boundingBox();
  return Math.min(width, height);
}

async function printed(page) {
  await page.goto("?q=trader&legal=2");
  await page.emulateMedia({ media: "print" });
  return page.innerText("#results");
}

async function headingOf(page, view) {
  await page.goto(view);
  return page.textContent("h1");
}

await usePages(async () => {
  const inspector = await open();
  for (const view of views) {
    await inspector.goto(view);
    await inspect(inspector);
  }

  const page = await open();
  return {
    chosenByKeyboard: await chooseByKeyboard(page),
    successor: await followToSuccessor(page),
    markup: await headingOf(page, markup),
    filtered: await filter(page, { apply: false }),
    loadsAfterSkipping: await loadsAfterSkipping(page),
    filteredWithoutScript: await filter(await open({ javaScriptEnabled: false }), { apply: true }),
    sizeOfNext: await nextOnPhone(page),
    printed: await printed(page),
  };
});

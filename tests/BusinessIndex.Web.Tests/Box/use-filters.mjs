import { inspect, open, usePages } from "../browser.mjs";

async function narrowAndWiden(page) {
  const titles = [];
  const after = async (step, url) => {
    await step;
    await page.waitForURL(url);
    titles.push(await page.textContent("#results-title"));
  };

  await page.goto("?q=bakery");
  await after(page.check("#industry-10-33"), /industry=10-33$/);
  await after(page.getByLabel("Within Manufacturing").selectOption("11"), /industry=11$/);
  await after(page.getByLabel("Within 11 Drinks").selectOption("11101"), /industry=11101$/);
  await inspect(page);
  await after(page.uncheck("#industry-10-33"), /q=bakery$/);
  return titles;
}

async function chooseWithoutScript(page) {
  await page.goto("?q=bakery&postcode=ZB");
  await page.getByLabel("Within ZB").selectOption("ZB2");
  await page.click("#apply button");
  await page.waitForURL(/ZB2/);
  return page.textContent("#results-title");
}

await usePages(async () => ({
  titles: await narrowAndWiden(await open()),
  withoutScript: await chooseWithoutScript(await open({ javaScriptEnabled: false })),
}));

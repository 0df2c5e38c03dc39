import { inspect, usePages } from "../browser.mjs";
import { leadsOn, signIn } from "./editor.mjs";

await usePages(async () => {
  const page = await signIn("business/1000000000000005");
  const records = async () => (await page.locator("#records li > b").allInnerTexts()).join("|");
  const parted = await records();
  await page.goto("business/1000000000000001");
  const joined = await records();
  const name = await page.innerText("h1");
  await inspect(page);

  await leadsOn(page, () => page.click("nav >> text=Journal"));
  await page.click("summary");
  await inspect(page);
  await page.click("summary");
  while ((await page.locator("summary").count()) > 0) {
    await page.click("summary");
    await page.fill("details[open] [name=why]", "it was only a trial");
    await leadsOn(page, () => page.keyboard.press("Enter"));
  }

  return { parted, joined, name };
});

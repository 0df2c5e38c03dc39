import { inspect, usePages } from "../browser.mjs";
import { leadsOn, signIn } from "./editor.mjs";

await usePages(async () => {
  const page = await signIn("", { expectedErrors: [400] });
  const pairs = [];
  const note = async () => pairs.push((await page.locator(".sides thead th").allInnerTexts())[1] ?? "none");
  await leadsOn(page, () => page.click("nav >> text=Review"));
  await note();
  await inspect(page);

  // Letters in the reason are no keys.
  await page.locator("textarea").pressSequentially("sdku");
  await page.locator("textarea").blur();
  for (const key of "suks") {
    await leadsOn(page, () => page.keyboard.press(key));
    await note();
  }

  await inspect(page);
  await leadsOn(page, () => page.click("text=Just joined"));
  await inspect(page);

  await page.goto("business/1000000000000001/correct");
  await page.fill("[name=BusinessName]", "<img src=x onerror=alert(1)> & Son");
  await page.fill("[name=IndustryCode]", "shop");
  await page.fill("[name=why]", "</p><script>alert(1)</script>");
  await leadsOn(page, () => page.click("text=Save the correction"));
  await inspect(page);
  await page.fill("[name=IndustryCode]", "47110");
  await leadsOn(page, () => page.click("text=Save the correction"));
  await inspect(page);

  // The rest is done on a phone without scripts.
  const phone = await signIn("business/1000000000000005", { javaScriptEnabled: false, viewport: { width: 360, height: 700 } });
  await leadsOn(phone, () => phone.click("text=These are not one business"));
  await leadsOn(phone, () => phone.click("button >> text=Different"));
  await leadsOn(phone, () => phone.click("nav >> text=Review"));
  await leadsOn(phone, () => phone.dblclick("button >> text=Same"));
  return { pairs, waiting: await phone.innerText("header a") };
});

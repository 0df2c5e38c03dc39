import { args, inspect, open, usePages } from "../browser.mjs";

await usePages(async () => {
  const page = await open({ expectedErrors: [401] });
  await page.goto("?q=oak");
  await inspect(page);
  await page.fill("#key", args[0]);
  await page.press("#key", "Enter");

  await page.check("#status-A");
  await page.waitForURL(/status=A/);
  await inspect(page);
  const filtered = page.url();

  await page.fill("#q", "bramble");
  await page.click("[role=option]");
  await page.waitForURL(/business/);
  const suggested = page.url();
  const [cookie] = await page.context().cookies();

  await page.click("text=Sign out");
  await page.waitForSelector("#key");
  return { filtered, suggested, cookiePath: cookie.path, cookiesLeft: (await page.context().cookies()).length };
});

import { readFile } from "node:fs/promises";
import { inspect, open, usePages } from "../browser.mjs";

await usePages(async () => {
  const page = await open({ javaScriptEnabled: false });
  await page.goto("");
  await page.click("text=Statistics");
  await page.selectOption("[name=month]", "2026-01");
  await page.selectOption("[name=rows]", "IndustryDivision");
  await page.selectOption("[name=columns]", "TradingStatus");
  await page.click(".choices button");
  const table = page.url();
  const rows = await page.locator(".grid tbody tr").allInnerTexts();
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("text=CSV")]);
  const file = await readFile(await download.path(), "utf8");

  await page.click(".grid tr:has(th:text-is('47')) a >> nth=0");
  const cell = page.url();
  const names = await page.locator(".hits a").allInnerTexts();

  // Axe is a script, so it needs a tab that allows them.
  const checked = await open();
  for (const url of [table, `${table}&round=on`, cell]) {
    await checked.goto(url);
    await inspect(checked);
  }

  return { rows: rows.map(row => row.split(/\s+/).join(" ")), file, names };
});

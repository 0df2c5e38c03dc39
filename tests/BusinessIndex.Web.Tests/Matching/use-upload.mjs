import { readFile } from "node:fs/promises";
import { args, inspect, open, usePages } from "../browser.mjs";

await usePages(async () => {
  const [list] = args;
  const plain = await open({ javaScriptEnabled: false });
  await plain.goto("");
  await plain.click("text=Match a list");
  await plain.selectOption("[name=format]", "csv");
  await send(plain, list);
  const title = await plain.innerText("h1");
  const [download] = await Promise.all([plain.waitForEvent("download"), plain.click("#download")]);

  const page = await open({ expectedErrors: [400] });
  await page.goto("match");
  await send(page, { name: "large.csv", mimeType: "text/csv", buffer: Buffer.alloc(11 << 20) });
  const tooLarge = await page.innerText("#problem");

  await page.click("summary");
  await page.fill("[name=name]", "Firm");
  await send(page, list);
  const refusal = await page.innerText("#problem:has-text('Firm')");
  await inspect(page);

  await send(page, list);
  await page.waitForSelector("#download");
  await inspect(page);
  return { title, name: download.suggestedFilename(), file: await readFile(await download.path(), "utf8"), refusal, tooLarge };
});

async function send(page, file) {
  await page.setInputFiles("[name=list]", file);
  await page.click("#upload button");
}

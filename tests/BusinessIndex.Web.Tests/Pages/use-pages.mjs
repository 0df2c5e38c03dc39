// Uses the served pages in a headless browser, and prints what it saw as JSON.
// node use-pages.mjs NODE_MODULES BROWSER URL
import { createRequire } from "node:module";
import { join } from "node:path";

const [modules, executablePath, baseURL] = process.argv.slice(2);
const require = createRequire(join(modules, "index.js"));
const browser = await require("playwright-core").chromium.launch({
  executablePath,
  args: ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
});

const oak = "/business/1000000000000001";
const markup = "/business/1000000000000003";
const takenOver = "/business/1000000000000006";
const views = ["/", "/?q=oak", "/?q=nobody", oak, markup, takenOver, "/months", "/months/2026-02", "/docs"];
const screens = [{ width: 1200, colorScheme: "light" }, { width: 360, colorScheme: "dark" }];
const faults = [];

async function open(options) {
  const page = await browser.newPage({ baseURL, ...options });
  page.on("request", request => request.url().startsWith(baseURL) || faults.push(`fetches ${request.url()}`));
  page.on("response", answer => answer.ok() || faults.push(`gets ${answer.status()} for ${answer.url()}`));
  page.on("console", message => faults.push(`logs ${message.text()}`));
  page.on("pageerror", error => faults.push(`throws ${error}`));
  page.on("dialog", () => faults.push("runs a name"));
  return page;
}

async function faultsOfView() {
  const { violations } = await axe.run({ preload: false, resultTypes: ["violations"] });
  const found = violations.map(rule => `${rule.id}: ${rule.nodes[0].html}`);
  return document.documentElement.scrollWidth > innerWidth ? [...found, "scrolls sideways"] : found;
}

async function inspect(page, view) {
  await page.goto(view);
  await page.evaluate(require("axe-core").source);
  for (const { width, colorScheme } of screens) {
    await page.setViewportSize({ width, height: 800 });
    await page.emulateMedia({ colorScheme });
    faults.push(...(await page.evaluate(faultsOfView)).map(fault => `${view} at ${width}px: ${fault}`));
  }
}

async function chooseByKeyboard(page) {
  await page.goto("/");
  await page.waitForSelector("#q:focus");
  await page.keyboard.type("bramble");
  await page.waitForSelector("[role=option]");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await page.waitForURL(/business/);
  return page.textContent("h1");
}

async function followToSuccessor(page) {
  await page.goto(takenOver);
  await page.click(".family a");
  await page.waitForURL(oak);
  return page.textContent("h1");
}

async function filter(page, { apply }) {
  await page.goto("/?q=oak");
  await page.check("#status-A");
  if (apply) await page.click("#apply button");
  await page.waitForURL(/status=A/);
  return page.locator("#results .hits a").allTextContents();
}

async function headingOf(page, view) {
  await page.goto(view);
  return page.textContent("h1");
}

try {
  const inspector = await open();
  for (const view of views) await inspect(inspector, view);

  const page = await open();
  const seen = {
    chosenByKeyboard: await chooseByKeyboard(page),
    successor: await followToSuccessor(page),
    markup: await headingOf(page, markup),
    filtered: await filter(page, { apply: false }),
    filteredWithoutScript: await filter(await open({ javaScriptEnabled: false }), { apply: true }),
  };
  console.log(JSON.stringify({ faults, ...seen }));
} finally {
  await browser.close();
}

// Drives the served pages in a headless browser, for the scripts that TestServer.UseInBrowser runs.
// With BI_SCREENSHOTS set to a folder, each inspected view is also saved there as a picture.
import { createRequire } from "node:module";
import { join } from "node:path";

const [modules, executablePath, site, ...rest] = process.argv.slice(2);
const require = createRequire(join(modules, "index.js"));
const screens = [{ width: 1200, colorScheme: "light" }, { width: 360, colorScheme: "dark" }];
const faults = [];
let browser;

/** What the test gave after the script's name. */
export const args = rest;

/** Runs the steps, and prints what they return as JSON, with every fault that was seen on the way. */
export async function usePages(steps) {
  browser = await require("playwright-core").chromium.launch({
    executablePath,
    args: ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
  try {
    const seen = await steps();
    console.log(JSON.stringify({ faults, ...seen }));
  } finally {
    await browser.close();
  }
}

/**
 * A new tab. Give it addresses without the first slash, as in goto("months"), so that they keep the site's prefix.
 * It is a fault to leave the site, to log, to throw, or to get an error whose status is not in `expectedErrors`.
 */
export async function open({ expectedErrors = [], ...options } = {}) {
  const page = await browser.newPage({ baseURL: site, ...options });
  const isError = answer => answer.status() >= 400 && !expectedErrors.includes(answer.status());
  const isBrowsersOwn = line => line.type() === "verbose" || line.text().startsWith("Failed to load");
  page.on("request", request => request.url().startsWith(site) || faults.push(`fetches ${request.url()}`));
  page.on("response", answer => isError(answer) && faults.push(`gets ${answer.status()} for ${answer.url()}`));
  page.on("console", line => isBrowsersOwn(line) || faults.push(`logs ${line.text()}`));
  page.on("pageerror", error => faults.push(`throws ${error}`));
  page.on("dialog", () => faults.push("runs a name"));
  return page;
}

/** Checks what the tab shows with axe, on a desk and on a phone, and that its links keep to the site. */
export async function inspect(page) {
  const view = page.url().slice(site.length);
  const size = page.viewportSize();
  await page.evaluate(require("axe-core").source);
  for (const { width, colorScheme } of screens) {
    await page.setViewportSize({ width, height: 800 });
    await page.emulateMedia({ colorScheme });
    faults.push(...(await page.evaluate(faultsOfView, site)).map(fault => `/${view} at ${width}px: ${fault}`));
    if (process.env.BI_SCREENSHOTS) {
      const path = join(process.env.BI_SCREENSHOTS, `${view.replace(/\W+/g, "-")}-${width}.png`);
      await page.screenshot({ path, fullPage: true });
    }
  }

  await page.setViewportSize(size);
}

async function faultsOfView(site) {
  const { violations } = await axe.run({ preload: false, resultTypes: ["violations"] });
  const targets = [...document.querySelectorAll("a:not([download][href^='data:']), form")].map(element => element.href ?? element.action);
  return [
    ...violations.map(rule => `${rule.id}: ${rule.nodes[0].html}`),
    ...targets.filter(url => !url.startsWith(site)).map(url => `leads to ${url}`),
    ...(document.documentElement.scrollWidth > innerWidth ? ["scrolls sideways"] : []),
  ];
}

import { args, open } from "../browser.mjs";

/** A tab in which the editor whose key the test gave has signed in, starting from a page that readers see. */
export async function signIn(from, options) {
  const page = await open(options);
  await page.goto(from);
  await page.click("text=Sign in to edit");
  await page.fill("#key", args[0]);
  await leadsOn(page, () => page.keyboard.press("Enter"));
  return page;
}

/** Does something that loads a page, which may have the same address. */
export async function leadsOn(page, act) {
  await Promise.all([page.waitForEvent("load"), act()]);
}

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, chromium } from "playwright-core";

const HINT = "needs: apt-get install chromium fonts-dejavu-core";
const OFFLINE = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];

export const chromiumPath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name)))
  .find(existsSync);

/** The options of a suite that needs a browser. Without one it skips, except under CI, where it fails. */
export function needsChromium() {
  if (chromiumPath === undefined && process.env.CI) throw new Error(`This test ${HINT}`);
  return { skip: chromiumPath === undefined && HINT };
}

export const launchChromium = () => chromium.launch({ executablePath: chromiumPath, args: OFFLINE });

/** Opens a report with no network. `problems` gathers its errors, warnings, dialogs and requests for anything else. */
export async function openReport(browser: Browser, path: string, viewport = { width: 1240, height: 900 }) {
  const page = await browser.newPage({ viewport, offline: true });
  const url = pathToFileURL(path).href;
  const problems: string[] = [];
  page.on("pageerror", (error) => problems.push(String(error.stack)));
  page.on("console", (message) => problems.push(message.text()));
  page.on("request", (request) => request.url() === url || problems.push(`request for ${request.url()}`));
  page.on("dialog", (dialog) => {
    problems.push(`dialog ${dialog.message()}`);
    return dialog.dismiss();
  });
  const start = performance.now();
  await page.goto(url);
  // The second frame starts when the first has been painted.
  await page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))");
  return { page, problems, seconds: (performance.now() - start) / 1000 };
}

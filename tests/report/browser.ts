import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { reportPage } from "../../lib/report/report_page.ts";
import { available, findProgram, type Scratch } from "../batch/support.ts";

const executablePath = findProgram("chromium", "chromium-browser", "google-chrome");

export const HOSTILE = `</script><img src=x onerror="document.title='hit'"><!--`;

export const BROWSER_TEST = {
  ignore: !available("Chromium", !!executablePath),
  sanitizeOps: false,
  sanitizeResources: false,
};

/** An offline page 1400 px wide. `faults` gathers its errors and its requests. */
export async function openBrowser(scratch: Scratch) {
  const browser = await chromium.launch({ executablePath });
  const page = await browser.newPage({ offline: true, viewport: { width: 1400, height: 950 } });
  const faults: string[] = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (sent) => /^(file|data):/.test(sent.url()) || faults.push(sent.url()));
  /** Waits out a whole frame, in which the page answers any scrolling and resizing so far. */
  const drawn = () =>
    page.evaluate("new Promise((end) => requestAnimationFrame(() => requestAnimationFrame(end)))");
  const open = (file: string) => page.goto(pathToFileURL(scratch.path(file)).href).then(drawn);
  const text = async (selector: string) => (await page.textContent(selector))!;
  return {
    page,
    faults,
    open,
    drawn,
    text,
    async show(records: Parameters<typeof reportPage>[0]) {
      scratch.write("page.html", (await Array.fromAsync(reportPage(records))).join(""));
      await open("page.html");
    },
    async hoverCell(row: number, column: number, side: number) {
      const canvas = page.locator("#matrix canvas");
      const cell = (await canvas.boundingBox())!.width / side;
      await canvas.hover({ position: { x: cell * (column + 0.5), y: cell * (row + 0.5) } });
      return text("#tip");
    },
    /** By how many pixels the content is too wide. */
    overflow: (selector: string) =>
      page.locator(selector).evaluate((box) => box.scrollWidth - box.clientWidth),
    [Symbol.asyncDispose]: () => browser.close(),
  };
}

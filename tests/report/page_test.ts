import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { reportPage } from "../../lib/report/report_page.ts";
import { available, csv, findProgram, Scratch } from "../batch/support.ts";
import { solved, TWO_TOURS } from "./records.ts";

const executablePath = findProgram("chromium", "chromium-browser", "google-chrome");
const HOSTILE = `</script><img src=x onerror="document.title='hit'"><!--`;

Deno.test({
  name: "the report in a browser",
  ignore: !available("Chromium", !!executablePath),
  sanitizeOps: false,
  sanitizeResources: false,
  async fn(t) {
    await using scratch = new Scratch({
      "in/a10.csv": csv(12, 1),
      "in/a9.csv": csv(9, 2),
      "in/bad.csv": "0,1,2\n3,0,<b>\n4,5,0\n",
      "in/two.csv": TWO_TOURS,
    });
    const made = scratch.limitcross("report", "in", "--out", "report.html").ends(1);
    await using browser = await chromium.launch({ executablePath });
    const page = await browser.newPage({ offline: true, viewport: { width: 1400, height: 950 } });
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on(
      "request",
      (request) => /^(file|data):/.test(request.url()) || faults.push(request.url()),
    );
    const open = (file: string) => page.goto(pathToFileURL(scratch.path(file)).href);
    async function show(records: Parameters<typeof reportPage>[0]) {
      scratch.write("page.html", (await Array.fromAsync(reportPage(records))).join(""));
      await open("page.html");
    }
    const column = (at: number) => page.locator(`tbody td:nth-child(${at})`).allTextContents();
    const sortBy = (name: string) => page.getByRole("button", { name, exact: true }).click();
    const text = async (selector: string) => (await page.textContent(selector))!;
    async function hoverCell(row: number, column: number, side: number) {
      const { x, y, width } = (await page.locator("#matrix canvas").boundingBox())!;
      await page.mouse.move(x + width * (column + 0.5) / side, y + width * (row + 0.5) / side);
      return text("#tip");
    }

    await t.step("the table sorts by value, with empty cells last, and filters", async () => {
      await made;
      await open("report.html");
      assertEquals(await column(1), ["a9", "a10", "bad", "two"]);
      assertStringIncludes(await text("#totals"), "4 instances · 3 ok, 1 error");
      await sortBy("n");
      assertEquals(await column(3), ["0", "4", "9", "12"]);
      await sortBy("optimum");
      assertEquals((await column(1)).filter((name) => name[0] !== "a"), ["two", "bad"]);
      await sortBy("optimum");
      assertEquals((await column(1)).slice(2), ["two", "bad"]);
      await page.fill("#filter", "ERROR");
      assertEquals(await column(1), ["bad"]);
      assertStringIncludes(await text("#notes"), 'found "<b>"');
      assertEquals(await page.locator(".plot.empty").count(), 2);
      await page.fill("#filter", "");
      assertEquals(await page.locator(".plot .uplot canvas").count(), 3);
    });

    await t.step(
      "a row or a dot shows its instance's matrix, coloured as the key says",
      async () => {
        await page.getByRole("cell", { name: "two" }).click();
        const seen = await page.evaluate(`{
        const canvas = document.querySelector("#matrix canvas"), cell = canvas.width / 4;
        const key = [...document.querySelectorAll("#classes span")];
        [[3, 0], [0, 1], [0, 3]].map(([row, column]) => {
          const [r, g, b] = canvas.getContext("2d")
            .getImageData((column + 0.5) * cell, (row + 0.5) * cell, 1, 1).data;
          const colour = "rgb(" + [r, g, b].join(", ") + ")";
          return key.find((entry) => entry.firstChild.style.background === colour).textContent;
        });
      }`);
        assertEquals(seen, ["backbone", "optional", "fat"]);
        assertEquals(await hoverCell(3, 0, 4), "1 → 0\nbackbone");
        await page.keyboard.press("ArrowUp");
        assert((await text("#matrix h2")).startsWith("a"));
        // The first record has the leftmost dot, at the top of the first column.
        await page.getByRole("cell", { name: "two" }).click();
        const { x, y, width } = (await page.locator("#left .u-over").boundingBox())!;
        await page.mouse.click(x + width / 12, y);
        assertEquals(await text("#matrix h2"), "a9");
        assertEquals(await page.locator("#time .ring").count(), 6);
      },
    );

    await t.step("names, sources, labels and warnings stay text", async () => {
      const label = "<img src=x onerror=alert(1)>", labels = [label, "\u202eb", "c", "d"];
      const texts = { name: HOSTILE, source: HOSTILE, warnings: [HOSTILE], labels };
      await show([{ ...await solved(TWO_TOURS), ...texts }]);
      assertEquals(await column(1), [HOSTILE]);
      for (const id of ["#matrix h2", "#source", "#notes"]) assertEquals(await text(id), HOSTILE);
      assertEquals(await hoverCell(3, 0, 4), `\\u202eb → ${label}\nbackbone`);
      assertEquals([await page.locator("img").count(), await page.title()], [
        0,
        "limitcross report",
      ]);
    });

    await t.step(
      "of 10,000 records only those in view are drawn, and all can be reached",
      async () => {
        const record = await solved(csv(30, 1));
        await show(Array.from({ length: 10_000 }, (_, at) => ({ ...record, name: `r${at}` })));
        assert(await page.locator("tbody tr").count() < 100);
        await page.evaluate(`document.querySelector("#scroller").scrollTop = 1e9`);
        await page.getByRole("cell", { name: "r9999" }).click();
        assertEquals(await text("#matrix h2"), "r9999");
        await sortBy("name");
        await sortBy("name");
        assertEquals((await column(1)).slice(0, 2), ["r9999", "r9998"]);
      },
    );

    await t.step("no records make an empty page", async () => {
      await show([]);
      assertEquals(await text("#totals"), "0 instances");
    });

    assertEquals(faults, []);
  },
});

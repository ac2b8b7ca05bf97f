import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { csv, Scratch } from "../batch/support.ts";
import { BROWSER_TEST, HOSTILE, openBrowser } from "./browser.ts";
import { solved, TWO_TOURS } from "./records.ts";

Deno.test({
  name: "the report of a collection in a browser",
  ...BROWSER_TEST,
  async fn(t) {
    await using scratch = new Scratch({
      "in/a10.csv": csv(12, 1),
      "in/a9.csv": csv(9, 2),
      "in/bad.csv": "0,1,2\n3,0,<b>\n4,5,0\n",
      "in/two.csv": TWO_TOURS,
    });
    const made = scratch.limitcross("report", "in", "--out", "report.html").ends(1);
    await using browser = await openBrowser(scratch);
    const { page, faults, open, show, text, hoverCell } = browser;
    const column = (at: number) => page.locator(`#scroller td:nth-child(${at})`).allTextContents();
    const sortBy = (name: string) =>
      page.getByRole("button", { name, exact: true }).click().then(browser.drawn);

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
      await browser.drawn();
      assertEquals(await page.locator(".plot .uplot canvas").count(), 3);
    });

    await t.step(
      "a row or a dot shows its instance's matrix, coloured as the key says",
      async () => {
        await page.getByRole("cell", { name: "two" }).click();
        const seen = await page.evaluate(`{
        const canvas = document.querySelector("#matrix canvas"), cell = canvas.width / 4;
        const key = [...document.querySelectorAll("#matrix .swatches span")];
        [[3, 0], [0, 1], [0, 3]].map(([row, column]) => {
          const [r, g, b] = canvas.getContext("2d")
            .getImageData((column + 0.1) * cell, (row + 0.1) * cell, 1, 1).data;
          const colour = "rgb(" + [r, g, b].join(", ") + ")";
          return key.find((entry) => entry.firstChild.style.background === colour).textContent;
        });
      }`);
        assertEquals(seen, ["backbone", "optional", "fat"]);
        assertEquals(await hoverCell(3, 0, 4), "1 → 0\nbackbone");
        await page.press("#scroller", "ArrowUp");
        assert((await text("#answer h2")).startsWith("a"));
        // The first record has the leftmost dot, at the top of the first column.
        await page.getByRole("cell", { name: "two" }).click();
        await page.locator("#left").scrollIntoViewIfNeeded();
        await browser.drawn();
        const { x, y, width } = (await page.locator("#left .u-over").boundingBox())!;
        await page.mouse.click(x + width / 12, y);
        assertEquals(await text("#answer h2"), "a9");
        assertEquals(await page.locator("#time .ring").count(), 6);
      },
    );

    await t.step("names, sources, labels and warnings stay text", async () => {
      const label = "<img src=x onerror=alert(1)>";
      const labels = [label, "\u202eb", "c", "d"];
      const texts = { name: HOSTILE, source: HOSTILE, warnings: [HOSTILE], labels };
      await show(Array(2).fill({ ...await solved(TWO_TOURS), ...texts }));
      assertEquals(await column(1), [HOSTILE, HOSTILE]);
      for (const id of ["#answer h2", "#notes"]) assertEquals(await text(id), HOSTILE);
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
        assert(await page.locator("#scroller tbody tr").count() < 100);
        await page.evaluate(`document.querySelector("#scroller").scrollTop = 1e9`);
        await browser.drawn();
        await page.getByRole("cell", { name: "r9999" }).click();
        assertEquals(await text("#answer h2"), "r9999");
        await sortBy("name");
        await sortBy("name");
        assertEquals((await column(1)).slice(0, 2), ["r9999", "r9998"]);
      },
    );

    await t.step("the widest table fits, with a gap only where the optimum is open", async () => {
      const record = { ...await solved(TWO_TOURS), name: "n".repeat(200) };
      const big = 123456789012.5;
      const counts = ["429981696", "996000000"].map((count) => ({
        ...record,
        lower: { value: 0, method: "assignment" as const },
        enumeration: { optimum: big, count, complete: true, tours: [] },
      }));
      const unproved = Object.assign(await solved(TWO_TOURS, "upper"), {
        status: "partial",
        lower: { value: big },
        upper: { value: 2 * big, tour: [0, 1, 2, 3] },
      });
      await show([...counts, unproved]);
      const headings = await page.locator("#scroller th").allTextContents();
      const under = (heading: string) => column(headings.indexOf(heading) + 1);
      assertEquals(await under("gap"), ["", "", "50.00%"]);
      assertEquals(await under("missing"), ["", "", "proof"]);
      assertEquals(await under("tours"), ["4.3e8", "1.0e9", ""]);
      assertEquals([headings.length, await browser.overflow("#scroller")], [14, 0]);
    });

    await t.step("the stages' names keep apart at any width", async () => {
      const record = await solved(TWO_TOURS);
      record.metrics.regret = { ms: 1 };
      await page.addInitScript(`{
        const { fillText } = CanvasRenderingContext2D.prototype;
        CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
          const half = this.measureText(text).width / 2;
          if (text && this.textAlign === "center") {
            (this.canvas.labels ??= {})[text] = { left: x - half, right: x + half, y };
          }
          fillText.apply(this, arguments);
        };
      }`);
      for (const width of [420, 1001, 1400]) {
        await page.setViewportSize({ width, height: 950 });
        await show([record, record]);
        const drawn = await page.evaluate(`document.querySelector("#time canvas").labels`);
        const labels = Object.values(drawn as Record<string, Record<string, number>>);
        assertEquals(labels.length, 7);
        for (const [at, { right, y }] of labels.entries()) {
          const next = labels.slice(at + 1).find((other) => other.y === y);
          assert(!next || right < next.left, `${width} px: ${JSON.stringify(drawn)}`);
        }
      }
    });

    await t.step("no records make an empty page", async () => {
      await show([]);
      assertEquals(await text("#totals"), "0 instances");
    });

    assertEquals(faults, []);
  },
});

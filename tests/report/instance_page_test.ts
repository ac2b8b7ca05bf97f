import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { csv, Scratch } from "../batch/support.ts";
import { RELEASES } from "../released/support.ts";
import { BROWSER_TEST, HOSTILE, openBrowser } from "./browser.ts";
import { solved, TWO_TOURS } from "./records.ts";

/** Its one optimal tour costs 3, and the reverse 15. */
const SHEET = ",Ash,Birch,Cedar\nAsh,0,1,5\nBirch,4,0,1\nCedar,1,6,0\n";

Deno.test({
  name: "the report of one instance in a browser",
  ...BROWSER_TEST,
  async fn(t) {
    await using scratch = new Scratch({ "sheet.csv": SHEET });
    await using browser = await openBrowser(scratch);
    const { page, faults, open, show, text, hoverCell } = browser;
    const all = (selector: string) => page.locator(selector).allTextContents();
    const route = async () => (await text("#route")).replaceAll("\u00a0", " ");

    await t.step("regrets are classified, and the answer leads with no charts", async () => {
      const { stdout } = await scratch.limitcross("regret", "sheet.csv", "--format", "jsonl")
        .ends();
      scratch.write("regret.jsonl", stdout);
      await scratch.limitcross("report", "regret.jsonl", "--out", "report.html").ends();
      await open("report.html");
      assertEquals(await text("#headline"), "The optimal tour costs 3. It is the only one.");
      assertEquals(await route(), "Ash ⇒ Birch ⇒ Cedar ⇒ Ash");
      assertEquals(await page.locator(".plot, #filter, #scroller").count(), 0);
      assertEquals(await all("#legs tr:last-child td"), [
        "3",
        "Cedar",
        "Ash",
        "1",
        "3",
        "backbone",
        "+12",
      ]);
      assertEquals(await hoverCell(0, 2, 3), "Ash → Cedar\nregret 12");
      await page.getByRole("radio", { name: "by class" }).check();
      assertEquals(await hoverCell(0, 2, 3), "Ash → Cedar\nfat");
    });

    await t.step("hostile labels stay text in every part, and fit a phone", async () => {
      const image = "<img src=x onerror=alert(1)>";
      const labels = [image, "\u202eb", "</text><script>1", "w".repeat(500)];
      const record = await solved(TWO_TOURS, "run", { best: 2, forbid: ["0,1"] });
      await page.setViewportSize({ width: 380, height: 800 });
      await show([{ ...record, name: HOSTILE, source: HOSTILE, warnings: [HOSTILE], labels }]);
      const shown = [image, "\\u202eb", labels[2], `${"w".repeat(60)}…`].sort();
      for (
        const part of ["#route bdi", "#tails span", "#heads span", "#legs bdi", "#cheapest bdi"]
      ) {
        assertEquals([...new Set(await all(part))].sort(), shown, part);
      }
      assert((await all("#drawing text")).some((label) => label.startsWith("</text>")));
      assertEquals(await all("#notes li"), [`Forbidden: ${image} → \\u202eb`, HOSTILE]);
      assertEquals(await hoverCell(3, 0, 4), `\\u202eb → ${image}\nbackbone`);
      await page.hover("#drawing .first");
      assert((await text("#tip")).startsWith(image));
      assertEquals(await page.title(), `${HOSTILE} · limitcross report`);
      assertEquals(await page.locator("img, script").count(), 2);
      assertEquals(await browser.overflow("html"), 0);
      await page.setViewportSize({ width: 1400, height: 950 });
    });

    await t.step(
      "the tour is marked, backbone is boldest, and a rarer optional arc is lighter",
      async () => {
        const record = await solved(TWO_TOURS, "run", { frequencies: true });
        const { enumeration } = record;
        enumeration!.count = "10";
        enumeration!.frequencies!.forEach((arc, at) => arc[2] = at % 2 ? "9" : "1");
        await show([record]);
        const strokes = await page.locator("#drawing path").evaluateAll((paths) =>
          paths.map((path) =>
            ["class", "opacity", "stroke-width"].map((key) => path.getAttribute(key))
          )
        );
        const [, rare, common, backbone] = strokes;
        assertEquals(strokes.map(([name]) => name), ["band", "optional", "optional", "backbone"]);
        assert(+rare[1] < +common[1] && +common[2] < +backbone[2], `${strokes}`);
      },
    );

    await t.step("a matrix that is only a diagonal is left out", async () => {
      await show([await solved(SHEET)]);
      assert(await page.locator("#matrix").isHidden());
      await show([await solved(TWO_TOURS)]);
      assert(await page.locator("#matrix").isVisible());
    });

    await t.step("a long tour's text is cut between lines", async () => {
      const record = await solved(csv(40, 1));
      await show([{ ...record, labels: Array(40).fill("東京 a long name ".repeat(4)) }]);
      const sizes = await page.locator("#route").evaluate((
        box,
      ) => [box.clientHeight, box.scrollHeight]);
      assert(sizes[0] < sizes[1] && sizes.every((size) => size % 24 === 0), `${sizes}`);
    });

    await t.step("cities lie on their coordinates", async () => {
      const points: [number, number][] = [[0, 0], [4, 0], [4, 2], [0, 2]];
      await show([{ ...await solved(TWO_TOURS), coordinates: { system: "plane", points } }]);
      const box = async (city: string) =>
        (await page.locator("#drawing text", { hasText: city }).boundingBox())!;
      const [origin, corner] = [await box("0"), await box("2")];
      assertEquals(((corner.x - origin.x) / (origin.y - corner.y)).toFixed(1), "2.0");
    });

    await t.step("undecided arcs are apart, and a partial record says what helps", async () => {
      await show([await solved(TWO_TOURS, "reduce")]);
      assertEquals(await all("#drawing .swatches span"), [
        "backbone",
        "other legs of the best tour",
        "undecided",
      ]);
      await show([await solved(TWO_TOURS, "run", { maxTours: 1 })]);
      assertEquals(await text("#headline"), "The optimal tour costs 4.");
      assertStringIncludes(await text("#advice"), "Every arc is decided");
    });

    await t.step("a path has no closing leg", async () => {
      await show([await solved(SHEET, "run", { start: "Birch" })]);
      assertEquals(await route(), "Birch ⇒ Cedar ⇒ Ash");
      assertStringIncludes(await text("#headline"), "The optimal path costs 2.");
    });

    await t.step("records with little to show still make a page", async () => {
      const cases = [
        [await solved(SHEET, "run", { forbid: ["0,1", "0,2"] }), "There is no tour."],
        [await solved(csv(6, 1), "parse"), "No tour is known."],
        [await solved(SHEET, "lower"), "No tour is known. None costs less than 3."],
        [await solved("0,1\n2,0\n"), "The optimal tour costs 3. It is the only one."],
      ] as const;
      for (const [record, headline] of cases) {
        await show([record]);
        assertEquals(await text("#headline"), headline);
      }
    });

    await t.step("each record of a release makes a page", async () => {
      for (const { folder } of RELEASES) {
        await scratch.limitcross("report", `${folder}records`, "--out", "released.html").ends(1);
        await open("released.html");
        const headlines = await page.evaluate(`
    [...document.querySelectorAll("#scroller tbody tr")].map((_, at) => {
      document.querySelectorAll("#scroller tbody tr")[at].click();
      return document.querySelector("#headline").textContent;
    })`) as string[];
        assert(headlines.length > 10);
        assertEquals(headlines.filter((line) => !line || /NaN|undefined/.test(line)), []);
      }
    });

    assertEquals(faults, []);
  },
});

import type { Instance, InstanceRecord } from "../model/record.ts";
import { ArcVerdicts } from "./arc_verdicts.ts";
import { instanceView } from "./instance_view.ts";
import { reportRow } from "./report_row.ts";

/** How much of an instance is shown, while the page's instances so far are under so many characters. */
const DETAIL = [{ under: 16e6, side: 400 }, { under: 24e6, side: 40, coarse: true }];

/**
 * One HTML page that shows the records and loads nothing else, in pieces as the records arrive.
 * Once the instances fill 16 MB the later ones get only a coarse matrix, and past 24 MB only a row.
 */
export async function* reportPage(
  records: AsyncIterable<InstanceRecord> | Iterable<InstanceRecord>,
): AsyncGenerator<string> {
  const assets = await import("./assets.ts");
  yield await opening(assets);
  let separator = "";
  let spent = 0;
  for await (const record of records) {
    const detail = DETAIL.find(({ under }) => spent < under);
    const drawn = record.graph && record.input && record.status !== "infeasible";
    const classes = drawn ? new ArcVerdicts(record as Instance) : undefined;
    const view = inert(
      classes && detail ? instanceView(record as Instance, classes, detail) : null,
    );
    spent += view.length;
    yield `${separator}[${inert(reportRow(record, classes))},${view}]`;
    separator = ",\n";
  }
  yield `]</script>\n<script type="module">${assets.SCRIPT}</script>\n</body>\n</html>\n`;
}

/** The policy lets the page run its own script and nothing else, and fetch nothing. */
async function opening({ BODY, SCRIPT, STYLE }: typeof import("./assets.ts")): Promise<string> {
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(SCRIPT));
  const policy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; " +
    `script-src 'sha256-${new Uint8Array(digest).toBase64()}'`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>limitcross report</title>
<style>${STYLE}</style>
</head>
<body>
${BODY}<script type="application/json" id="records">[`;
}

/** JSON that cannot end the element it stands in. */
function inert(value: unknown): string {
  return JSON.stringify(value).replaceAll("<", "\\u003c");
}

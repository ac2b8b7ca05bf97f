/** `--each`: a line for each tour, written as the search finds it. */
import { cityName } from "../formats/export/legs.ts";
import { csvText, textCell } from "../formats/shared/csv.ts";
import { plainText } from "../formats/shared/number_text.ts";
import { jsonText, terminalText } from "../formats/shared/safe_text.ts";
import { innerTour, shownTotal } from "../model/input.ts";
import type { Instance, InstanceRecord } from "../model/record.ts";
import { tourCost } from "../model/tour.ts";
import { contextOf } from "../runtime/context.ts";
import type { OutputFormat, ToursJob } from "../runtime/jobs/job.ts";
import { account } from "../runtime/metrics.ts";
import type { ChainOutput } from "../runtime/output.ts";
import { outputStage, pushAll } from "../runtime/output_stage.ts";
import { runStep, type TourSink } from "../runtime/run_step.ts";
import type { Outlet } from "../runtime/stage.ts";
import { eachTour } from "../solver/policy/steps/steps.ts";

/** Lines go out in bulk: when they have so many characters, or at the search's next pause. */
const BULK = 2 ** 16;

type LineWriter = (tour: number[], cost: number) => string;

/** Puts out the tours of each reduced record. The search goes no faster than the reader. */
export function listTours(
  { format, names = false, options }: ToursJob,
): TransformStream<InstanceRecord, ChainOutput> {
  return outputStage({
    async write(record, outlet): Promise<void> {
      const outcome = contextOf(record).outcome!;
      const tours = lineSink(record as Instance, lineWriter(record, format, names), outlet);
      const work = await runStep(record, {
        name: "enumerate",
        step: eachTour,
        options,
        outlet,
        tours,
      });
      await tours.flush();
      account(outcome, "enumerate", work, outlet.blockedMs);
      const { status, reason, enumeration } = record;
      if (status === "infeasible") outcome.warnings.push(`no tour${reason ? `: ${reason}` : ""}`);
      else if (status === "partial" && options.sample) {
        outcome.warnings.push("a limit cut the sample short");
      } else if (status !== "error" && !enumeration?.complete) {
        outcome.warnings.push(`a limit stopped the list at ${enumeration?.count ?? 0} tours`);
      }
    },
  });
}

function lineSink(record: Instance, line: LineWriter, outlet: Outlet<ChainOutput>): TourSink {
  let text = "";
  return {
    add(tour): boolean {
      text += line(
        tour,
        shownTotal(record.input, tourCost(record.graph, innerTour(record.input, tour))),
      );
      return text.length >= BULK;
    },
    async flush(): Promise<void> {
      if (text === "") return;
      await pushAll(outlet, [text, { kind: "flush" }]);
      text = "";
      await outlet.wanted();
    },
  };
}

function lineWriter(record: InstanceRecord, format: OutputFormat, names: boolean): LineWriter {
  const named = (tour: number[]) => tour.map((city) => cityName(record, city));
  if (format === "jsonl") {
    const name = jsonText(record.name);
    const added = (tour: number[]) => names ? `,"names":${jsonText(named(tour))}` : "";
    return (tour, cost) => `{"name":${name},"cost":${cost},"tour":[${tour}]${added(tour)}}\n`;
  }
  if (format === "csv") {
    const name = textCell(record.name);
    const added = (tour: number[]) => names ? [textCell(named(tour).join(" > "))] : [];
    return (tour, cost) => csvText([[name, plainText(cost), tour.join(" "), ...added(tour)]]);
  }
  const name = terminalText(record.name);
  const labels = record.labels?.map(terminalText);
  const cities = (tour: number[]) =>
    labels ? tour.map((city) => labels[city]).join(" → ") : tour.join(" ");
  return (tour, cost) => `${name}  ${plainText(cost)}  ${cities(tour)}\n`;
}

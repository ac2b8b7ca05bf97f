import { csvText } from "../../formats/shared/csv.ts";
import { claimsThatAre, type Verdict, VERDICT_COLUMNS } from "../../stages/verify.ts";
import { command } from "../flags/command.ts";
import { ignored, text, toggle } from "../flags/flag_kinds.ts";
import { COMMON_FLAGS, FORMAT_FLAG } from "../flags/flags.ts";
import { Session } from "../output/session.ts";
import { formatOf, runJob } from "../run/run_job.ts";
import { writeOut } from "../terminal/stdout.ts";
import { Table } from "../terminal/table.ts";

export default command({
  summary: "check records against their instance files",
  usage: "[PATH...]",
  about: [
    "Reads each record's instance again from its source, and checks the record's claims in exact " +
    "integers, with code that the solvers do not share. Each claim is checked, false, or " +
    "unchecked where it rests on search or on an assumed bound. Bounds, the optimum and the " +
    "classes can be checked only if the record was made with --certify. The verdict states the " +
    "question that the record answers.",
    "It exits with 1 if a claim is false, an instance cannot be read again, a certificate is " +
    "past the checker's limits, or there is no record. It holds the " +
    "instance and the record, takes about as long as the solving at most, and has no " +
    "time limit.",
  ],
  examples: ["limitcross classify fixtures/ --certify | limitcross verify --strict"],
  flags: {
    instance: text("FILE", "Check against this file, if the source has moved or was stdin."),
    strict: toggle("Exit with 1 unless every claim is checked. A count of tours seldom is."),
    ...FORMAT_FLAG,
    ...COMMON_FLAGS,
    timeLimit: ignored(COMMON_FLAGS.timeLimit),
    threads: ignored(COMMON_FLAGS.threads),
  },
  async run(paths, values): Promise<number> {
    const format = formatOf(values);
    const { instance, strict } = values;
    if (format === "csv") writeOut(csvText([VERDICT_COLUMNS]));
    const table = format === "table" ? verdictTable() : undefined;
    const session = new Session({ ...values, table });
    const job = { pipeline: "verify", format, instance, strict, options: {} } as const;
    return await runJob(job, paths, session, {
      ...values,
      ifEmpty: "there was no record to verify",
    });
  },
});

function verdictWord(row: Verdict): string {
  if (row.ok) return "ok";
  return row.error ? "error" : claimsThatAre("false", row).length > 0 ? "FALSE" : "UNPROVED";
}

function verdictTable(): Table<Verdict> {
  const counts = (["checked", "unchecked", "false"] as const).map((title) => (
    { title, spare: 1, cell: (row: Verdict) => claimsThatAre(title, row).length }
  ));
  return new Table<Verdict>([
    { title: "name", left: true, cell: (row) => row.name },
    { title: "verdict", left: true, cell: verdictWord },
    ...counts,
  ], (row) => {
    const checked = claimsThatAre("checked", row);
    return [
      ...row.question ? [`question: ${row.question}`] : [],
      ...checked.length > 0 ? [`checked: ${checked.join(", ")}`] : [],
      ...row.claims.filter(({ verdict }) => verdict !== "checked")
        .map(({ verdict, claim, detail }) => `${verdict}: ${claim} (${detail})`),
    ];
  });
}

/** A small instance with a tree to share, and a real problem and task from its search. */
import { generate } from "../../lib/mod.ts";
import { Deadline } from "../../lib/model/deadline.ts";
import { complete } from "../../lib/model/resumable.ts";
import { serveProblem, STEPS } from "../../lib/solver/policy/steps/steps.ts";
import { solveWith } from "../solve/interleaving.ts";

export const branching = (n = 60, seed = 2) => [...generate("stilt", { n, range: 1000, seed })][0];

/** What a record shows whoever worked on it. */
export const answerOf = ({ status, classification, enumeration }) => (
  { status, classification: { ...classification, witnesses: undefined }, enumeration }
);

/** The first task that a search gives out, with the visits that its reply counts. */
export async function sampleWork() {
  let sample;
  const helpers = {
    random: { below: () => 1 },
    settleOne() {},
    hire(problem, onHelper) {
      const run = (task) => (sample ??= { problem, task }, Promise.reject(new Error("lost")));
      onHelper({ seconds: 0, run });
      return () => {};
    },
  };
  const steps = [STEPS.lower, STEPS.upper, STEPS.reduce, STEPS.classify];
  await solveWith(branching(), steps, {}, { helpers });
  const { effort } = await complete(serveProblem(sample.problem)(sample.task, new Deadline()));
  return { ...sample, visits: effort.visits };
}

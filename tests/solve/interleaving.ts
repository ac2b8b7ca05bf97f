/** Helpers in the test's own thread, whose replies come at seeded moments, or never. */
import { Deadline } from "../../lib/model/deadline.ts";
import { complete } from "../../lib/model/resumable.ts";
import { WORK_LIMITS } from "../../lib/solver/parameters.ts";
import { serveProblem } from "../../lib/solver/policy/steps/steps.ts";
import { Workspace } from "../../lib/solver/policy/strategies/workspace.ts";
import { Fuse } from "./cases.ts";

const throughText = (value) => JSON.parse(JSON.stringify(value));

export class SeededHelpers {
  replies = 0;
  losses = 0;
  #pending = [];

  /** One task in `lossOdds` is lost with its helper, who is then replaced. */
  constructor(random, count, lossOdds = 12) {
    Object.assign(this, { random, count, lossOdds });
  }

  hire(problem, onHelper) {
    const sent = throughText(problem);
    let hired = true;
    const add = () => {
      const serve = serveProblem(sent);
      const run = (task) =>
        new Promise((resolve, reject) => {
          const lose = () => (reject(new Error("lost")), hired && add());
          this.#pending.push({ serve, task: throughText(task), resolve, lose });
        });
      // With no end to its time, a task goes on until its fuse or a find ends it.
      onHelper({ seconds: this.random.below(2) * 1e6, run });
    };
    for (let left = this.count; left > 0; left--) add();
    // Their replies still come, as a slow worker's would.
    return () => hired = false;
  }

  /** Ends one of the tasks in hand. */
  async settleOne() {
    const { random } = this;
    const [one] = this.#pending.splice(random.below(this.#pending.length), 1);
    if (!one) return;
    if (random.below(this.lossOdds) === 0) this.losses++, one.lose();
    else {
      const deadline = random.below(4) === 0 ? new Fuse(random.below(60)) : new Deadline();
      this.replies++;
      one.resolve(throughText(await complete(one.serve(one.task, deadline))));
    }
    for (let turns = 0; turns < 5; turns++) await undefined;
  }
}

/** Runs the steps with one deadline, and lets the helpers reply at some of their pauses. */
export async function solveWith(record, plan, options, { helpers, deadline = new Deadline() }) {
  const limits = { ...WORK_LIMITS, hireAfter: 0, ...options.limits };
  const context = { deadline, workspace: new Workspace(), limits, helpers, watch() {} };
  const { counters = {} } = options;
  for (const step of plan) {
    const work = step(record, options, context);
    let next = work.next();
    for (; !next.done; next = work.next()) {
      await undefined;
      if (next.value || helpers?.random.below(4) === 0) await helpers?.settleOne();
      await next.value;
    }
    for (const name in next.value) counters[name] = (counters[name] ?? 0) + next.value[name];
  }
  return record;
}

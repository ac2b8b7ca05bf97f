/**
 * `--force`, `--forbid` and `--path`. They are put on an instance that is otherwise built, so the
 * graph is the same whether they come together or one at a time down a pipe.
 */
import { type Arc, arcCost, countArcs } from "../../model/graph.ts";
import { isConstrained, isPath } from "../../model/input.ts";
import { type Naming, optionName } from "../../model/option_name.ts";
import type { Constraints, Input, Instance } from "../../model/record.ts";
import { InputError } from "../shared/input_error.ts";
import { fixArcs, forbidArcs, hasSymmetricCosts, withDummy } from "./constrain.ts";
import { findArc } from "./find_arc.ts";
import { findContradiction } from "./find_contradiction.ts";

const LISTS = [["force", "forced"], ["forbid", "forbidden"]] as const;
const STALE = [
  "reason",
  "warnings",
  "lower",
  "upper",
  "certificate",
  "enumeration",
  "regret",
  "search",
] as const;
const ONE_WAY = "the costs are symmetric, but an arc is forbidden one way only";

/**
 * The record under these constraints as well as its own, which is the record itself if they add
 * nothing. Otherwise it is a copy that has lost its results. Throws an InputError if a constraint
 * names no arc, or if the record may lack arcs that the new question needs.
 */
export function withConstraints(record: Instance, options: Constraints & Naming): Instance {
  const warnings = [...record.warnings ?? []];
  const input = constrainedInput(record, options, warnings);
  const added = LISTS.find(([, field]) => input[field] !== record.input[field])?.[0] ??
    (input.dummy !== record.input.dummy ? "path" : undefined);
  if (!added) return record;
  const obstacle = obstacleIn(record, input);
  if (obstacle) {
    throw new InputError(
      `${optionName(options, added)} cannot apply to this record, as ${obstacle}; ` +
        "start again from the instance",
    );
  }

  const whole = input.dummy === record.input.dummy
    ? { ...record.graph, cost: record.graph.cost.slice() }
    : withDummy(record.graph);
  const needed = [...input.fixed ?? [], ...input.forced ?? []];
  const graph = forbidArcs(needed.length > 0 ? fixArcs(whole, input, needed) : whole, input);
  const reason = findContradiction(record, input);
  const result: Instance = { ...record, status: reason ? "infeasible" : "ok", input, graph };
  for (const field of STALE) delete result[field];
  const notes = new Set(withOneWayWarning(warnings, record, input));
  return { ...result, ...reason && { reason }, ...notes.size > 0 && { warnings: [...notes] } };
}

/** The record's input with the new constraints. Fields that they do not change are the same. */
function constrainedInput(
  record: Instance,
  options: Constraints & Naming,
  warnings: string[],
): Input {
  const input = { ...record.input };
  for (const [option, field] of LISTS) {
    const arcs = new Map(input[field]?.map((arc) => [`${arc}`, arc]));
    const fresh = (options[option] ?? []).filter((name) => {
      const arc = findArc(option, name, record, options, warnings);
      return !arcs.has(`${arc}`) && arcs.set(`${arc}`, arc);
    });
    if (fresh.length === 0) continue;
    input[field] = [...arcs.values()].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    input.options = { ...input.options, [option]: [...input.options?.[option] ?? [], ...fresh] };
  }
  if (!options.path || isPath(input) || record.n === 1) return input;
  if (input.start !== undefined) {
    throw new InputError(
      `${optionName(options, "path")} asks for an open path, ` +
        `but the start and the end are both city ${input.start}`,
    );
  }
  return { ...input, dummy: record.n, options: { ...input.options, path: true } };
}

function obstacleIn(record: Instance, { dummy }: Input): string | undefined {
  const { input, graph, reduction, classification, settings } = record;
  if (reduction ?? classification) {
    return "it was reduced for another question, and may lack arcs that this one needs";
  }
  if (settings?.upper === "given") return "its upper bound was given for another question";
  // An older record does not list its fixed arcs, and the dummy would be a way round them.
  const unexplained = dummy !== input.dummy && !input.fixed && !isConstrained(input) &&
    countArcs(graph) !== input.arcs;
  return unexplained ? "it has fixed arcs" : undefined;
}

/** Whoever closes a road of a symmetric instance mostly means both ways. */
function withOneWayWarning(warnings: string[], record: Instance, input: Input): string[] {
  const others = warnings.filter((warning) => !warning.startsWith(ONE_WAY));
  const forbidden = new Set(input.forbidden?.map(String));
  const isOpen = ([a, b]: Arc): boolean =>
    !forbidden.has(`${b},${a}`) && arcCost(record.graph, b, a) < Infinity;
  const arc = input.forbidden?.find(isOpen);
  if (!arc || (others.length === warnings.length && !hasSymmetricCosts(record.graph))) {
    return others;
  }
  const reverse = arc.toReversed().map((city) => record.labels?.[city] ?? city);
  return [...others, `${ONE_WAY}: to close the edge, forbid ${reverse} too`];
}

/** A tree's transcripts as a certificate's flat list of steps, and back. */
import type { Step } from "../../model/certificate.ts";
import type { ProofSide, Transcript } from "./tree_node.ts";

/**
 * What the flat steps lack of each transcript, in the order in which they come to it: how many steps
 * are its own, whether a split follows, and the last side of its path.
 */
export type Outline = [steps: number, splits: boolean, side?: ProofSide][];

export interface FlatTranscript {
  steps: Step[];
  outline: Outline;
  /** In the outline's order. */
  transcripts: Transcript[];
}

export function flatten(root: Transcript): FlatTranscript {
  const flat: FlatTranscript = { steps: [], outline: [], transcripts: [] };
  const waiting: (Step | [Transcript, depth: number])[] = [[root, root.path.length]];
  for (let next; (next = waiting.pop());) {
    if ("rule" in next) {
      flat.steps.push(next);
      continue;
    }
    const [transcript, depth] = next;
    const { steps, path, split } = transcript;
    flat.transcripts.push(transcript);
    flat.outline.push([steps.length, !!split, ...path.slice(depth)] as Outline[number]);
    for (const step of steps) flat.steps.push(step);
    if (!split) continue;
    flat.steps.push(split.step);
    const [atMost, above] = split.sides;
    waiting.push({ rule: "join" }, [above, path.length], { rule: "else" }, [atMost, path.length]);
  }
  return flat;
}

/** The transcripts in the outline's order. The first has the `path`, and starts at the first step. */
export function unflatten(steps: Step[], outline: Outline, path: ProofSide[]): Transcript[] {
  // The transcripts whose splits still lack a side, the innermost last.
  const parents: Transcript[] = [];
  let at = 0;
  return outline.map(([count, splits, side]) => {
    const parent = parents.at(-1);
    // A second side starts after the ends of the splits within the first, and its own `else`.
    if (parent && parent.split!.sides.length === 1) {
      while (steps[at]?.rule === "join") at++;
      at++;
    }
    const above = parent?.path ?? path;
    const own: Transcript = {
      steps: steps.slice(at, at += count),
      path: side ? [...above, side] : above,
    };
    if (parent && parent.split!.sides.push(own) === 2) parents.pop();
    if (!splits) return own;
    const step = steps[at++];
    if (step?.rule !== "split") throw new Error("the proof does not fit its tree");
    own.split = { step, sides: [] };
    parents.push(own);
    return own;
  });
}

import type { Analysis } from "../../../analysis/analyse";
import { heldOverTime } from "../../../analysis/timeline/held";
import type { Claim } from "../../../lessons/schema";
import { flowOf } from "../../../model/flow";
import { isCalled, matchEvents } from "./match-events";

type Checks = { [Field in keyof Claim]-?: (wanted: NonNullable<Claim[Field]>, run: Analysis) => boolean };

const CHECKS: Checks = {
  prints(lines, run) {
    let found = 0;
    for (const { text } of run.console) if (text === lines[found]) found++;
    return found === lines.length;
  },
  output: (lines, run) => run.console.length === lines.length && run.console.every(({ text }, i) => text === lines[i]),
  end: (kind, { trace }) => trace.end.kind === kind,
  happens(patterns, { replay }) {
    let last = -1;
    return patterns.every((pattern) => {
      last = matchEvents(replay, pattern).find((index) => index > last) ?? Infinity;
      return last !== Infinity;
    });
  },
  never: (patterns, { replay }) => patterns.every((pattern) => matchEvents(replay, pattern).length === 0),
  count: (wanted, { replay }) => within(matchEvents(replay, wanted.of).length, wanted),
  held: (wanted, { replay, steps }) => within(heldOverTime(replay, steps).peak, wanted),
  receives(wanted, { replay, trace }) {
    const nodes = [...trace.nodes.keys()].filter((node) => isCalled(replay, node, wanted.node, replay.length));
    return within(
      nodes.reduce((bytes, node) => bytes + replay.state(node).receivedBytes, 0),
      wanted,
    );
  },
  bottleneck: (name, { replay, profile }) =>
    profile.pipelines.some(({ pace }) => pace.stack !== undefined && flowOf(replay).stacks[pace.stack].name === name),
  finding: (wanted, { findings }) => findings.some(({ kind }) => kind === wanted),
  noFinding: (banned, { findings }) =>
    !findings.some(({ kind, severity }) => banned.includes(kind) || banned.includes(severity)),
};

/** The fields of a claim that are not true of a run. */
export function unmet(claim: Claim, run: Analysis): (keyof Claim)[] {
  const fields = Object.keys(claim) as (keyof Claim)[];
  return fields.filter((field) => !CHECKS[field](claim[field] as never, run));
}

function within(amount: number, { atLeast = 0, atMost = Infinity }: { atLeast?: number; atMost?: number }): boolean {
  return amount >= atLeast && amount <= atMost;
}

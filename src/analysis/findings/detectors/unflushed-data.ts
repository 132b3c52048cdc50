// What goes in comes out: a transform, a read loop or a decoder holds nothing back when its input ends.
import { code, msg } from "../../../model/message";
import { Callback, EventType } from "../../../trace/events";
import { formatCount } from "../../../trace/format";
import { NEVER } from "../../../trace/state";
import type { Evidence, FactEvent } from "../evidence";
import type { Draft } from "../finding";
import { LINKS } from "../links";
import { downloadsBehind, httpOf } from "../routes";

const UNITS = { "text-held": "character", "bytes-held": "byte", "items-held": "item" } as const;

export function* findUnflushedData(evidence: Evidence): Generator<Draft> {
  // A program that an error cut short might have gone on to use it.
  if (evidence.trace.end.kind === "error") return;
  const used = new Set(evidence.facts("held-used").map(({ value }) => value - 1));
  const isErrorPage = ({ node }: FactEvent): boolean =>
    downloadsBehind(evidence, node).some((source) => (httpOf(evidence, evidence.outputOf(source))?.status ?? 0) >= 400);
  const isLost = (fact: FactEvent): boolean => !used.has(fact.index) && !isErrorPage(fact);
  const renewals = new Map(evidence.facts("held-renewed").map((renewal) => [renewal.value - 1, renewal]));
  for (const [fact, unit] of Object.entries(UNITS) as [keyof typeof UNITS, string][]) {
    for (const held of evidence.facts(fact).filter(isLost)) {
      const renewal = renewals.get(held.index);
      yield { ...heldInVariable(evidence, held, unit), ...(renewal && madeAnew(evidence, held, renewal, unit)) };
    }
  }
  for (const held of evidence.facts("character-held").filter(isLost)) yield* heldInDecoder(evidence, held);
}

function heldInVariable(evidence: Evidence, { index, node, about }: FactEvent, unit: string): Draft {
  const { name, on } = evidence.words;
  const { kind, site } = evidence.info(node);
  const [step, callback] = kind === "transform" ? ["flush()", Callback.Flush] : ["close()", Callback.Close];
  const rest = formatCount(about.amount ?? 0, unit);
  const inCallback = evidence.hasCallback(node, callback)
    ? msg`Pass on what is left in ${code(step)}`
    : msg`Give the ${kind} a ${code(step)} method that ${kind === "sink" ? "handles" : "enqueues"} what is left`;
  return {
    kind: "unflushed-data",
    severity: "warning",
    title: msg`the last ${rest} of ${name(evidence.inputOf(node))} ${about.amount === 1 ? "is" : "are"} lost`,
    says: [
      msg`The code${on(index)} keeps ${rest} back for the next chunk, but the input ends there`,
      "Nothing uses that last piece, so it is lost",
    ],
    fix: kind === "reader" ? msg`Handle what is left once the last chunk has been read` : inCallback,
    link: LINKS.flush,
    effect: evidence.moment(index, kind === "reader" ? undefined : site),
    cause: kind === "reader" ? undefined : evidence.cause(index),
    nodes: [node],
    root: evidence.created(node),
  };
}

function madeAnew(evidence: Evidence, held: FactEvent, renewal: FactEvent, unit: string): Partial<Draft> {
  const { on } = evidence.words;
  return {
    title: msg`what is kept for the next chunk is lost`,
    says: [
      msg`The code${on(held.index)} keeps ${formatCount(held.about.amount ?? 0, unit)} back for the next chunk`,
      msg`But its variable is declared anew for each chunk${on(renewal.index)}, so that piece is lost`,
    ],
    fix: msg`Declare the variable once, outside the code that runs for each chunk`,
    effect: evidence.moment(held.index),
    cause: evidence.cause(renewal.index),
  };
}

function* heldInDecoder(evidence: Evidence, { index, node, about }: FactEvent): Generator<Draft> {
  const input = evidence.inputOf(node);
  const { status, cancelledAt } = evidence.replay.state(input);
  const goesOn = evidence.last(node, [EventType.Deliver, EventType.Process]) > index;
  // The decoder that gets the rest of the character tells of that itself.
  if (goesOn && evidence.hazards("split-character").some((hazard) => hazard.node === node)) return;
  if (!goesOn && (status !== "closed" || cancelledAt !== NEVER)) return;
  yield {
    kind: "unflushed-data",
    severity: "warning",
    title: msg`a decoder keeps part of a character`,
    says: [
      msg`${code("decode()")} keeps the first bytes of a character of ${evidence.words.name(input)}, and that decoder is never called again`,
      "So those bytes are dropped, with no sign that the text is cut",
    ],
    fix: msg`Use one decoder for the whole stream, and call its ${code("decode()")} with no argument at the end`,
    link: LINKS.decode,
    effect: evidence.moment(index),
    cause: about.site ? evidence.moment(index, about.site) : undefined,
    nodes: [node],
    root: evidence.created(node),
  };
}

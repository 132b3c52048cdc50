import { apiWords } from "../../../trace/apis";
import { EventType } from "../../../trace/events";
import { NEVER } from "../../../trace/state";
import type { NodeId } from "../../../trace/types";
import type { Evidence } from "../evidence";
import type { Draft } from "../finding";
import { hazards } from "../hazards";
import { LINKS } from "../links";

export function* findStringifiedBodies(evidence: Evidence): Generator<Draft> {
  for (const { index, node, text } of hazards(evidence, "stringified-body")) {
    const read = firstRead(evidence, node);
    const bodyOwner = evidence.replay.graph.bodyOwnersOf(node)[0] ?? 0;
    const subject = bodyOwner ? `the body of ${evidence.name(bodyOwner)}` : "the body";
    const { api } = evidence.info(node);
    const seenLater = read !== NEVER && evidence.on(read) !== evidence.on(index) && evidence.cause(read);
    const result = text ? `the text "${text}"` : "an array's items joined by commas";
    yield {
      kind: "stringified-body",
      severity: "warning",
      title: `${subject} is ${result}`,
      message: `${subject} is ${result}: ${apiWords(api)}${evidence.on(index)} was given something that is not a kind of body, and silently turned it into a string`,
      fix: fixFor(text),
      link: LINKS.extractBody,
      effect: seenLater || evidence.moment(index),
      cause: seenLater ? evidence.cause(index) : undefined,
      nodes: [node],
      root: index,
    };
  }
}

function firstRead(evidence: Evidence, stream: NodeId): number {
  const { disturbedAt } = evidence.replay.state(stream);
  if (disturbedAt === NEVER || evidence.trace.events.type[disturbedAt + 1] === EventType.Cancel) return NEVER;
  const { other } = evidence.event(disturbedAt);
  if (evidence.info(other).kind !== "tee") return disturbedAt;
  const reads = evidence.outputsOf(other).map((branch) => (branch > stream ? firstRead(evidence, branch) : NEVER));
  return reads.filter((read) => read !== NEVER).sort((a, b) => a - b)[0] ?? NEVER;
}

function fixFor(text: string): string {
  if (text === "") return "For pieces of a body, pass new Blob(pieces). For data, pass JSON.stringify(value)";
  if (/Generator|Iterator/.test(text)) return "Wrap it in ReadableStream.from(), and have it yield Uint8Arrays";
  if (/Promise/.test(text)) return "Await the promise first";
  if (/Response|Request/.test(text)) return "Pass its .body";
  if (/TransformStream/.test(text)) return "Pass its .readable";
  if (/ReadableStream/.test(text))
    return "It is another library's stream: read it inside the pull() of a real ReadableStream";
  return "For data, pass JSON.stringify(value). For an iterable or another library's stream, pass ReadableStream.from(value)";
}

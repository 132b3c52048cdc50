import { code, msg, type Message } from "../../../model/message";
import { EventType } from "../../../trace/events";
import { NEVER } from "../../../trace/state";
import type { NodeId } from "../../../trace/types";
import type { Evidence } from "../evidence";
import type { Draft } from "../finding";
import { LINKS } from "../links";
import { apiName } from "../words";

export function* findStringifiedBodies(evidence: Evidence): Generator<Draft> {
  for (const { index, node, text } of evidence.hazards("stringified-body")) {
    const read = firstRead(evidence, node);
    const bodyOwner = evidence.replay.graph.bodyOwnersOf(node)[0] ?? 0;
    const subject = bodyOwner ? msg`the body of ${evidence.words.name(bodyOwner)}` : "the body";
    const { api } = evidence.info(node);
    const seenLater = read !== NEVER && evidence.site(read).line !== evidence.site(index).line && evidence.cause(read);
    const result = text ? `the text "${text}"` : "an array's items joined by commas";
    yield {
      kind: "stringified-body",
      severity: "warning",
      title: msg`${subject} is ${result}`,
      says: [
        msg`${subject} is ${result}`,
        msg`${apiName(api)}${evidence.words.on(index)} was given something that is not a kind of body, and turned it into a string`,
      ],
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

/** `tag` is the value's string form, such as "[object Promise]", in which the language names its class. */
function fixFor(tag: string): Message {
  const stringify = code("JSON.stringify(value)");
  if (tag === "") return msg`For the pieces of a body, pass ${code("new Blob(pieces)")}. For data, pass ${stringify}`;
  if (/Generator|Iterator/.test(tag))
    return msg`Wrap it in ${code("ReadableStream.from()")}, and have it yield ${code("Uint8Array")} chunks`;
  if (/Promise/.test(tag)) return msg`Await the promise first`;
  if (/Response|Request/.test(tag)) return msg`Pass its ${code("body")}`;
  if (/TransformStream/.test(tag)) return msg`Pass its ${code("readable")}`;
  if (/ReadableStream/.test(tag))
    return msg`It is another library's stream, so read it inside the ${code("pull()")} of a real ${code("ReadableStream")}`;
  return msg`For data, pass ${stringify}. For another library's stream, pass ${code("ReadableStream.from(value)")}`;
}

import { titleOf, type FeedMessage, type PipelineId, type PipelineSummary } from "../../trace/live-feed";

/** All that the server has said so far. */
export interface Feed extends Pick<FeedMessage, "program" | "running" | "notices"> {
  /** The newest comes first. */
  pipelines: PipelineSummary[];
  findings: NonNullable<FeedMessage["findings"]>;
}

export const EMPTY_FEED: Feed = { program: "", running: true, notices: [], pipelines: [], findings: [] };

export function withMessage(feed: Feed, message: FeedMessage): Feed {
  const { reset, program, running, notices, changed, removed } = message;
  const before = reset ? EMPTY_FEED : feed;
  const byId = new Map([...before.pipelines, ...changed].map((pipeline) => [pipeline.id, pipeline]));
  for (const { id } of removed) byId.delete(id);
  const pipelines = [...byId.values()].sort((a, b) => b.id - a.id);
  return { program, running, notices, pipelines, findings: message.findings ?? before.findings };
}

/** The id that a pipeline goes by after this message, which differs if it became part of another. */
export function idAfter({ removed }: FeedMessage, id: PipelineId): PipelineId {
  const into = new Map(removed.map((gone) => [gone.id, gone.into]));
  let current = id;
  for (let next = into.get(current); next !== undefined; next = into.get(current)) {
    into.delete(current);
    current = next;
  }
  return current;
}

/** The pipelines that hold every word of the filter in their title, status, state or findings. */
export function matching(pipelines: PipelineSummary[], filter: string): PipelineSummary[] {
  const words = filter.toLowerCase().match(/\S+/g);
  if (!words) return pipelines;
  return pipelines.filter((pipeline) => {
    const { name, status, state, findings } = pipeline;
    const ofFindings = findings.flatMap(({ kind, severity }) => [kind, severity]);
    const text = [titleOf(pipeline), name, status, state, ...ofFindings].join(" ").toLowerCase();
    return words.every((word) => text.includes(word));
  });
}

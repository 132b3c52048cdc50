import type { Completion } from "./completion";

export function completeSnippet(source: string): Completion {
  void source;
  return { added: [], standIns: [], notes: [] };
}

import type { EndKind } from "../../trace/types";

export const END_NAMES: Record<EndKind, string> = {
  finished: "Finished",
  stalled: "Stalled",
  error: "Error",
  limit: "Stopped",
};

export { formatTime } from "../../trace/format";

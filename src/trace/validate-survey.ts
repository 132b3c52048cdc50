import * as v from "valibot";
import type { Survey } from "./survey";

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const places = v.array(count);
const survey = v.object({
  bodies: v.array(
    v.object({
      sender: v.picklist(["server", "page", "client"]),
      url: v.string(),
      site: count,
      status: count,
      length: count,
      chunks: count,
      edits: v.object({ at: places, join: places, hurry: places }),
      stoppedAfter: v.optional(count),
      aroundEdit: v.optional(v.tuple([v.string(), v.string()])),
    }),
  ),
  visits: count,
  uploads: count,
  contents: v.array(v.optional(v.object({ digest: v.number(), length: count, start: v.string() }))),
  searches: v.object({ positions: places, sites: places }),
});

/** The program shares a realm with whatever makes a survey, so its shape is not trusted. */
export function validateSurvey(data: unknown): Survey {
  return v.parse(survey, data);
}

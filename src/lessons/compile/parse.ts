import * as v from "valibot";
import { parse } from "yaml";

/** Reads a content file, and names the file and the field if it is wrong. */
export function parseContent<T>(schema: v.GenericSchema<unknown, T>, path: string, text: string): T {
  try {
    return v.parse(schema, parse(text));
  } catch (error) {
    const reason = v.isValiError(error) ? v.summarize(error.issues) : String(error);
    throw new Error(`${path}: ${reason}`, { cause: error });
  }
}

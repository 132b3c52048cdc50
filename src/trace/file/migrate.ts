import { APIS, apiWords, CODECS } from "../apis";
import { EventType } from "../events";
import type { EventColumns } from "../types";
import { fieldsOf, rowsOf, type Fields } from "./fields";

/** Each step takes the unpacked fields of one version, which may be damaged, to those of the next. */
const STEPS: Record<number, (file: Fields) => Fields> = { 1: fromVersion1 };

/** Brings an unpacked trace file of an earlier version up to the present one. */
export function migrate(file: Fields, version: number): Fields {
  let migrated = file;
  for (let step = version; step in STEPS; step++) migrated = { ...STEPS[step](migrated), migratedFrom: version };
  return migrated;
}

/** Version 1 had only words where version 2 has facts, so this is the one place that reads such words. */
function fromVersion1(file: Fields): Fields {
  const apis = new Map<unknown, string>(APIS.map((api) => [apiWords(api), api]));
  const apiOf = (words: unknown): unknown => (typeof words === "string" ? (apis.get(words) ?? "unknown") : words);
  const nodes = rowsOf(file.nodes, ({ via, ...node }) => ({ ...node, api: apiOf(via), ...factsInLabel(node) }));
  const details = rowsOf(file.details, (detail) =>
    detail.type === "refusal" ? { ...detail, operation: apiOf(detail.operation) } : detail,
  );
  const { type, detail } = file.events as EventColumns;
  for (let index = 0; index < type.length && Array.isArray(details); index++) {
    const { text } = fieldsOf(details[detail[index]]);
    if (type[index] === EventType.Lookup && text === "every entry") detail[index] = 0;
    if (type[index] !== EventType.Remark || text !== "The pipe's signal aborts.") continue;
    type[index] = EventType.Signal;
    detail[index] = 0;
  }
  return { ...file, nodes, details };
}

function factsInLabel({ kind, label }: Fields): Fields {
  if (kind === "cache" && typeof label === "string") return { cacheName: /^Cache "(.*)"$/s.exec(label)?.[1] };
  return kind === "transform" && CODECS.some((codec) => codec === label) ? { codec: label } : {};
}

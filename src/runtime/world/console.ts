import type { ConsoleDetail } from "../../trace/details";
import type { Clock } from "./clock";
import { formatValue, formatValues } from "./format";

type Level = ConsoleDetail["level"];
export type Print = (level: Level, text: string, image?: string) => void;

export function createConsole(print: Print, clock: Clock): object {
  const counts = new Map<string, number>();
  const timers = new Map<string, number>();
  let indent = "";

  const printer =
    (level: Level) =>
    (...values: unknown[]): void => {
      const text = formatValues(values);
      print(level, indent ? text.replace(/^/gm, indent) : text);
    };
  const [log, warn, error] = [printer("log"), printer("warn"), printer("error")];
  const group = (...label: unknown[]): void => {
    if (label.length > 0) log(...label);
    indent += "  ";
  };
  const timeLog = (label = "default", ...values: unknown[]): void => {
    const start = timers.get(label);
    if (start === undefined) warn("Timer '%s' does not exist", label);
    else log("%s: %dms", label, clock.now - start, ...values);
  };
  const nothing = (): void => {};

  return {
    log,
    warn,
    error,
    info: printer("info"),
    debug: printer("debug"),
    dirxml: log,
    dir: (value: unknown) => log("%s", formatValue(value)),
    trace: (...values: unknown[]) => log("%s", values.length > 0 ? `Trace: ${formatValues(values)}` : "Trace"),
    table: (rows: unknown, columns?: string[]) => log(isRecord(rows) ? formatTable(rows, columns) : rows),
    assert(condition: unknown, ...values: unknown[]) {
      if (!condition) error("%s", values.length > 0 ? `Assertion failed: ${formatValues(values)}` : "Assertion failed");
    },
    count(label = "default") {
      counts.set(label, (counts.get(label) ?? 0) + 1);
      log("%s: %d", label, counts.get(label));
    },
    countReset: (label = "default") => void counts.delete(label),
    group,
    groupCollapsed: group,
    groupEnd: () => void (indent = indent.slice(2)),
    time: (label = "default") => void timers.set(label, clock.now),
    timeLog,
    timeEnd(label = "default") {
      timeLog(label);
      timers.delete(label);
    },
    clear: nothing,
    profile: nothing,
    profileEnd: nothing,
    timeStamp: nothing,
  };
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

function formatTable(data: object, only?: string[]): string {
  const entries: Iterable<[number | string, unknown]> =
    data instanceof Map || data instanceof Set ? [...data].entries() : Object.entries(data);
  const rows = Array.from(entries, ([index, row]) => ({ index, fields: isRecord(row) ? row : { Values: row } }));
  const columns = only ?? [...new Set(rows.flatMap(({ fields }) => Object.keys(fields)))];
  const cell = (fields: object, key: string): string =>
    key in fields ? formatValue(Reflect.get(fields, key)).replace(/\s*\n\s*/g, " ") : "";
  const grid = [
    ["(index)", ...columns],
    ...rows.map(({ index, fields }) => [String(index), ...columns.map((key) => cell(fields, key))]),
  ];
  const widths = grid[0].map((_, column) => grid.reduce((widest, row) => Math.max(widest, row[column].length), 0));
  const rule = ([left, middle, right]: string): string =>
    left + widths.map((width) => "─".repeat(width + 2)).join(middle) + right;
  const [head, ...body] = grid.map(
    (row) => `│ ${row.map((text, column) => text.padEnd(widths[column])).join(" │ ")} │`,
  );
  return [rule("┌┬┐"), head, rule("├┼┤"), ...body, rule("└┴┘")].join("\n");
}

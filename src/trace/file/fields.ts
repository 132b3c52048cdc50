/** An object from a file, before it is validated. */
export type Fields = Record<string, unknown>;

export function fieldsOf(value: unknown): Fields {
  return typeof value === "object" && value !== null ? (value as Fields) : {};
}

/** Changes each row of a table. What is no table stays as it is, for the validation to refuse. */
export function rowsOf(table: unknown, change: (row: Fields) => Fields): unknown {
  return Array.isArray(table) ? table.map((row) => change(fieldsOf(row))) : table;
}

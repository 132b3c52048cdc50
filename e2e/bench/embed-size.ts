import { downloadsOf, EMBED_FORMS, total } from "../support/embed-size";
import type { BenchContext, Row } from "./page";

export default async function embedSize({ browser }: BenchContext): Promise<Row[]> {
  const rows: Row[] = [];
  for (const { name, budget, html } of EMBED_FORMS) {
    const measured = total(await downloadsOf(browser, html));
    rows.push({
      name: `gzipped download of an embed that ${name}`,
      measured,
      baseline: budget,
      unit: "kB",
      target: `at most ${budget}`,
      holds: measured <= budget,
    });
  }
  return rows;
}

import { readFileSync } from "node:fs";

export interface Sample {
  title: string;
  source: string;
  /** What it prints, as the command would. */
  output: string;
}

const SAMPLE = /^## (.+)\n\n```[jt]s\n([^]*?)^```\n\n```text\n([^]*?)^```$/gm;

/** The programs in a Markdown file of e2e/cases. */
export function samplesIn(file: string): Sample[] {
  const text = readFileSync(new URL(`../../../e2e/cases/${file}`, import.meta.url), "utf8");
  const samples = Array.from(text.matchAll(SAMPLE), ([, title, source, output]) => ({ title, source, output }));
  if (samples.length !== text.match(/^## /gm)?.length) throw new Error(`A program in ${file} lacks its output.`);
  return samples;
}

export function asPrinted(lines: string[]): string {
  return lines.map((line) => `${line}\n`).join("");
}

import { readFileSync } from "node:fs";
import { FINDING_KINDS, type FindingKind } from "../analysis/findings/kinds";
import { blocksToHtml } from "../lessons/compile/markdown";

const MANUAL = new URL("../../docs/findings.md", import.meta.url);

/** What the manual says of one kind of finding. */
export interface FindingSection {
  kind: FindingKind;
  title: string;
  /** The first sentence, as plain text. */
  summary: string;
  /** HTML. */
  prose: string;
  wrong: string;
  right: string;
}

/** The manual is the one source of these texts and examples, and its own tests run the examples. */
export function readFindingSections(manual: string = readFileSync(MANUAL, "utf8")): FindingSection[] {
  const sections = manual.replaceAll("\r\n", "\n").split(/^## /m);
  return (Object.keys(FINDING_KINDS) as FindingKind[]).map((kind) => {
    const text = sections.find((section) => section.startsWith(`${kind}\n`))?.slice(kind.length) ?? "";
    const example = (label: string): string => {
      const code = new RegExp(`\`\`\`js ${label}.*\\n([^]*?)\\n\`\`\``).exec(text)?.[1];
      if (!code) throw new Error(`docs/findings.md needs a section “## ${kind}” with a “js ${label}” example.`);
      return code;
    };
    // The manual's other pages are not on the site, so a link to one becomes its text.
    const prose = text.replace(/```[^]*?```/g, "").replace(/\[([^\]]+)\]\((?!https:)[^)]*\)/g, "$1");
    const [summary] = prose
      .trim()
      .replace(/[`*]/g, "")
      .replace(/\s+/g, " ")
      .split(/(?<=\.) /);
    const { title } = FINDING_KINDS[kind];
    return { kind, title, summary, prose: blocksToHtml(prose), wrong: example("wrong"), right: example("right") };
  });
}

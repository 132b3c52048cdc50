import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { GlossaryFile, type Chapter, type GlossaryEntry } from "../schema.ts";
import { readChapters } from "./catalogue.ts";
import { parseContent } from "./parse.ts";

const FOLDER = fileURLToPath(new URL("..", import.meta.url));

export interface Course {
  chapters: Chapter[];
  glossary: GlossaryEntry[];
  /** The files that it was read from. */
  files: string[];
}

export function readCourse(): Course {
  const paths = readdirSync(FOLDER, { recursive: true, encoding: "utf8" }).filter((path) => /\.(yaml|js)$/.test(path));
  const texts = Object.fromEntries(
    paths.map((path) => [
      `./${path.replaceAll("\\", "/")}`,
      readFileSync(join(FOLDER, path), "utf8").replaceAll("\r\n", "\n"),
    ]),
  );
  return {
    chapters: readChapters(texts),
    glossary: parseContent(GlossaryFile, "glossary.yaml", texts["./glossary.yaml"]),
    files: paths.map((path) => join(FOLDER, path)),
  };
}

import text from "./glossary.yaml?raw";
import { parseContent } from "./parse";
import { GlossaryFile, type GlossaryEntry } from "./schema";

export const GLOSSARY: GlossaryEntry[] = parseContent(GlossaryFile, "glossary.yaml", text);

import { readdirSync, readFileSync } from "node:fs";

/** The programs in a folder of e2e/cases, each with its fixed twin if it has one. */
export function casesIn(folder: string) {
  const files = readdirSync(`e2e/cases/${folder}`);
  const read = (file: string) => (files.includes(file) ? readFileSync(`e2e/cases/${folder}/${file}`, "utf8") : "");
  return files
    .flatMap((file) => /^([^.]*)\.js$/.exec(file)?.[1] ?? [])
    .map((name) => ({ name, source: read(`${name}.js`), twin: read(`${name}.fixed.js`) }));
}

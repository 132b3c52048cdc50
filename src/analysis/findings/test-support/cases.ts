import { readdirSync, readFileSync } from "node:fs";

/** The programs in a folder of e2e/cases, each with its fixed twin if it has one. */
export function casesIn(folder: string) {
  const files = readdirSync(`e2e/cases/${folder}`);
  const read = (file: string) => (files.includes(file) ? readFileSync(`e2e/cases/${folder}/${file}`, "utf8") : "");
  return files
    .flatMap((file) => /^([^.]*)\.js$/.exec(file)?.[1] ?? [])
    .map((name) => ({ name, source: read(`${name}.js`), twin: read(`${name}.fixed.js`) }));
}

/** The programs in a Markdown file of e2e/cases, each under its own heading. */
export function programsIn(file: string) {
  const text = readFileSync(`e2e/cases/${file}`, "utf8");
  return Array.from(text.matchAll(/^## (.+)\n\n```js\n([^]*?)^```$/gm), ([, title, source]) => ({ title, source }));
}

import { readFileSync } from "node:fs";

const read = (path: string): string => readFileSync(new URL(path, import.meta.url), "utf8");

/** The app's colours and the pages' own rules. With no script to set `data-theme`, a media query picks the dark ones. */
export function pageStyles(): string {
  const theme = read("../app/ui/theme.css").replace(
    /\.streamscope\[data-theme="dark"\] (\{[^}]*\})/,
    "@media (prefers-color-scheme: dark) { .streamscope $1 }",
  );
  return [theme, read("../app/code-view/syntax.css"), read("pages.css")].join("\n");
}

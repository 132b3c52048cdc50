// Where the static pages are, from the folder that holds the app. Other sites link to these, so they never change.

export const CONTENTS_PAGE_PATH = "learn/";
export const FINDINGS_PAGE_PATH = "learn/findings/";
export const GLOSSARY_PAGE_PATH = "learn/glossary/";

export function lessonPagePath(id: string): string {
  return `${CONTENTS_PAGE_PATH}${id}/`;
}

export function findingPagePath(kind: string): string {
  return `${FINDINGS_PAGE_PATH}${kind}/`;
}

// Writes the static pages under learn/, into the built site. It runs every program that they show.
import { mkdirSync, writeFileSync } from "node:fs";
import { parseHTML } from "linkedom";
import type { ReactNode } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import { readCourse } from "../lessons/compile/read-course";
import * as paths from "../lessons/page-paths";
import { isRuleName } from "../trace/rules";
import { ContentsPage, FindingsIndexPage, GlossaryPage } from "./contents-pages";
import { FindingPage } from "./finding-page";
import { readFindingSections } from "./finding-sections";
import { Folder, STYLE_PATH } from "./layout";
import { LessonPage } from "./lesson-page";
import { runExample, runToFinding } from "./run-example";
import { pageStyles } from "./styles";

const SITE = new URL("../../dist/app/", import.meta.url);
/** The lesson whose program stands at the top of the contents. */
const OPENING_LESSON = "clone-nobody-reads";

function write(path: string, text: string): void {
  const file = new URL(path, SITE);
  mkdirSync(new URL(".", file), { recursive: true });
  writeFileSync(file, text);
}

function writePage(folder: string, page: ReactNode): void {
  // The stage draws into a document. A program that is running must not find this one.
  Object.assign(globalThis, { document: parseHTML("<!doctype html><html></html>").document });
  write(`${folder}index.html`, `<!doctype html>${renderToStaticMarkup(<Folder value={folder}>{page}</Folder>)}\n`);
  Reflect.deleteProperty(globalThis, "document");
}

const { chapters, glossary } = readCourse();
const lessons = chapters.flatMap((chapter) => chapter.lessons);
const sections = readFindingSections();

for (const [index, lesson] of lessons.entries()) {
  const run = await runExample({
    source: lesson.program,
    rules: lesson.rules.filter(isRuleName),
    scenario: lesson.scenario,
  });
  writePage(
    paths.lessonPagePath(lesson.id),
    <LessonPage lesson={lesson} run={run} previous={lessons[index - 1]} next={lessons[index + 1]} />,
  );
  if (lesson.id === OPENING_LESSON)
    writePage(paths.CONTENTS_PAGE_PATH, <ContentsPage {...{ chapters, sections, run }} source={lesson.program} />);
}
for (const section of sections) {
  const example = await runToFinding(section.wrong, section.kind);
  const related = lessons.filter(({ findings }) => findings.includes(section.kind));
  writePage(paths.findingPagePath(section.kind), <FindingPage section={section} {...example} lessons={related} />);
}
writePage(paths.FINDINGS_PAGE_PATH, <FindingsIndexPage sections={sections} />);
writePage(paths.GLOSSARY_PAGE_PATH, <GlossaryPage glossary={glossary} />);
write(STYLE_PATH, pageStyles());
console.log(`Wrote the pages of ${lessons.length} lessons and ${sections.length} kinds of finding.`);

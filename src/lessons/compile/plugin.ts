import type { Plugin } from "vite";
import { readCourse, type Course } from "./read-course.ts";

const PREFIX = "virtual:course/";

/**
 * Gives the course as plain data, in the modules that course.d.ts declares. So no reader downloads a YAML parser, a
 * Markdown compiler or MDN's tables.
 */
export function courseData(): Plugin {
  let course: Course | undefined;
  return {
    name: "streamscope:course-data",
    watchChange: () => void (course = undefined),
    resolveId: { filter: { id: /^virtual:course\// }, handler: (id) => `\0${id}` },
    load: {
      filter: { id: /virtual:course\// },
      handler(id) {
        course ??= readCourse();
        for (const file of course.files) this.addWatchFile(file);
        return `export default ${expressionFor(id.slice(`\0${PREFIX}`.length), course)};`;
      },
    },
  };
}

function expressionFor(name: string, { chapters, glossary }: Course): string {
  const lessons = chapters.flatMap((chapter) => chapter.lessons);
  if (name === "chapters") return JSON.stringify(chapters);
  if (name === "glossary") return JSON.stringify(glossary);
  if (name === "loaders")
    return `new Map([${lessons.map(({ id }) => `["${id}", () => import("${PREFIX}lesson-${id}")]`).join()}])`;
  return JSON.stringify(lessons.find(({ id }) => name === `lesson-${id}`));
}

import { ChapterFile, LessonFile, type Chapter, type Lesson } from "../schema.ts";
import { supportNotes } from "./browser-support.ts";
import { parseContent } from "./parse.ts";

/** The course in these files, whose paths look like `./3-clones/1-clone/lesson.yaml`. Folders go by their numbers. */
export function readChapters(files: Record<string, string>): Chapter[] {
  const paths = Object.keys(files).sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  const foldersWith = (name: string, inside: string): string[] =>
    paths
      .filter((path) => path.startsWith(inside) && path.endsWith(`/${name}`))
      .map((path) => path.slice(0, -name.length));

  function file(path: string): string {
    if (!(path in files)) throw new Error(`${path} is missing.`);
    return files[path];
  }

  function readLesson(folder: string, place: Lesson["place"]): Lesson {
    const content = parseContent(LessonFile, `${folder}lesson.yaml`, file(`${folder}lesson.yaml`));
    const program = file(`${folder}program.js`).trimEnd();
    const solution = content.exercise && file(`${folder}solution.js`).trimEnd();
    return {
      ...content,
      id: folder.replace(/^.*\/\d+-([^/]+)\/$/, "$1"),
      place,
      support: supportNotes(`${program}\n${solution ?? ""}`),
      program,
      solution,
    };
  }

  return foldersWith("chapter.yaml", "").map((folder) => {
    const path = `${folder}chapter.yaml`;
    const chapter = parseContent(ChapterFile, path, file(path));
    const lessons = foldersWith("lesson.yaml", folder).map((lessonFolder, index, { length: count }) =>
      readLesson(lessonFolder, { chapter: chapter.title, number: index + 1, count }),
    );
    return { ...chapter, lessons };
  });
}

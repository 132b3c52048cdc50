export const PLAYGROUND = "#";
export const CONTENTS = "#course";
export const FILE = "#file";
export const COPY = "#copy";
const LESSON = "#lesson=";

export function lessonAddress(id: string): string {
  return LESSON + id;
}

export function lessonIdIn(hash: string): string | undefined {
  return hash.startsWith(LESSON) ? hash.slice(LESSON.length) : undefined;
}

/* eslint-disable @typescript-eslint/consistent-type-imports -- An ambient module cannot have a relative import. */
// The build makes these modules from the files in this folder. See compile/plugin.ts.

declare module "virtual:course/chapters" {
  const chapters: import("./schema").Chapter[];
  export default chapters;
}

declare module "virtual:course/glossary" {
  const glossary: import("./schema").GlossaryEntry[];
  export default glossary;
}

/** By id. Each lesson is a file of its own, so that an embed downloads only the one that it shows. */
declare module "virtual:course/loaders" {
  const loaders: Map<string, () => Promise<{ default: import("./schema").Lesson }>>;
  export default loaders;
}

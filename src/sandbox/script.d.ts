/** A module and all that it imports, bundled as the text of one classic script. See vite.config.ts. */
declare module "*?script" {
  const text: string;
  export default text;
}

/** The same, as the text of a CommonJS module. */
declare module "*?library" {
  const text: string;
  export default text;
}

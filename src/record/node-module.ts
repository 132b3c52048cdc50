/** A built-in module, or undefined in a browser. An `import` would keep this code from loading there. */
export const nodeModule: NodeJS.Process["getBuiltinModule"] = (name: string) =>
  globalThis.process?.getBuiltinModule?.(name) as never;

export const isNode = nodeModule("node:process") !== undefined;

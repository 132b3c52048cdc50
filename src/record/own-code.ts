/**
 * Streamscope's own code is one stretch of one file, which a bundler may have joined to the program's. These are stacks
 * taken at its two ends: an entry point imports this module before any other, and sets `end` as its last statement.
 */
export const ownCode: { start?: string; end?: string } = { start: new Error().stack };

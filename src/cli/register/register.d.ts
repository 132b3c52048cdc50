/**
 * Records the whole process, and the Node processes that it starts: `node --import streamscope/register app.mjs`.
 * It has no exports. Options go in the environment variable STREAMSCOPE_OPTIONS.
 */
export {};

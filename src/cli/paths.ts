// Every file of the built command is in dist/cli.
const here = import.meta.url;

export const WORKER_FILE = new URL("worker.js", here);
export const PRELOAD_FILE = new URL("preload.cjs", here);
export const COMPANION_FILE = new URL("companion.js", here);
export const APP_FOLDER = new URL("../app/", here);

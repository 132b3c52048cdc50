import { mkdtempSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";

const file = join(mkdtempSync(join(tmpdir(), "meta-")), "meta.ts");
writeFileSync(file, "export const here: string = import.meta.url;\n");
console.log(typeof createRequire(import.meta.url)(file).here);

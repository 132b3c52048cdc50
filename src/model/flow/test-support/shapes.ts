import { readdirSync, readFileSync } from "node:fs";
import { samplesIn, type Sample } from "../../../runtime/test-support/samples";

const SLEEP = "function sleep(ms) { return new Promise((done) => setTimeout(done, ms)); }";
const CASES = new URL("../../../../e2e/cases/", import.meta.url);

/** The programs of e2e/cases/shapes.md. */
export function shapes(): Sample[] {
  return samplesIn("shapes.md").map((sample) => ({ ...sample, source: sample.source + SLEEP }));
}

/** The programs in a folder of e2e/cases. */
export function casesIn(folder: string): Omit<Sample, "output">[] {
  return readdirSync(new URL(folder, CASES))
    .filter((file) => file.endsWith(".js") && !file.endsWith(".fixed.js"))
    .map((title) => ({ title, source: readFileSync(new URL(`${folder}/${title}`, CASES), "utf8") }));
}

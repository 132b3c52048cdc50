import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { runInTest } from "../../../runtime/test-support/run";
import { Workpiece } from "../test-support/workpiece";
import { offerFor } from "./offer";

const FOLDER = new URL("../../../../e2e/cases/standard/", import.meta.url);

test.each(readdirSync(FOLDER).filter((file) => file.endsWith(".js")))("%s can be carried on by hand", async (file) => {
  const source = readFileSync(new URL(file, FOLDER), "utf8");
  const piece = await Workpiece.of(source);
  const { replay } = piece.at;
  const offers = replay.trace.nodes.slice(1).map((_, index) => offerFor(piece.at, index + 1));
  for (const { operations, outOfReach } of offers) expect(operations.length > 0 || outOfReach).toBeTruthy();

  const operation = offers.flatMap(({ operations }) => operations).find(({ action }) => action);
  const { shared, trace } = await (operation ? piece.apply(operation.action) : piece.add("fetch"));
  expect(shared).toBe(replay.length);
  expect(trace.end.kind).toBe("finished");
  expect((await runInTest(piece.source)).events).toEqual(trace.events);
});

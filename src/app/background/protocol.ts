import type { AnalysisPart } from "../../analysis/digest";
import type { JobName } from "./jobs";
import type { Piece } from "./pieces";

/** The page sends its input in pieces and names the job. It then asks for the result a piece at a time. */
export type ToWorker = { piece: Piece } | { job: JobName } | "next";

export type FromWorker = "ready" | { part: AnalysisPart } | { piece: Piece } | "done" | { error: string };

import { messageOf } from "../ui/message-of";
import { JOBS } from "./jobs";
import { Assembly, piecesOf, type Piece } from "./pieces";
import type { FromWorker, ToWorker } from "./protocol";

const input = new Assembly<never>();
let output: Iterator<Piece> | undefined;

function post(message: FromWorker): void {
  postMessage(message);
}

onmessage = ({ data }: MessageEvent<ToWorker>) => {
  try {
    if (data !== "next" && "piece" in data) return input.add(data.piece);
    if (data !== "next") output = piecesOf(JOBS[data.job](input.whole, (part) => post({ part })));
    const next = output?.next();
    post(!next || next.done ? "done" : { piece: next.value });
  } catch (error) {
    post({ error: messageOf(error) });
  }
};

post("ready");

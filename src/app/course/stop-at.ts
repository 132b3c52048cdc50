import type { Position } from "../../trace/types";
import type { Player } from "../playback/player";

/** Pauses playback as it reaches each of these positions, once the movement there is over. Returns how to undo that. */
export function stopAt(player: Player, stops: Position[], seek: (position: Position) => void): () => void {
  let origin: Position | undefined;
  return player.subscribe(() => {
    const { playing, frame } = player;
    origin = playing ? (origin ?? frame.from) : undefined;
    const reached = frame.progress === 1 ? frame.to : frame.from;
    const stop = stops.find((position) => origin !== undefined && position > origin && position <= reached);
    if (stop !== undefined) seek(stop);
  });
}

import { useEffect, useSyncExternalStore } from "react";
import { useStore } from "zustand";
import type { Analysis } from "../../analysis/analyse";
import type { Position } from "../../trace/types";
import type { Player } from "../playback/player";
import { useApp, useAppStore } from "../store/context";
import { conductorOf } from "../what-if/side-by-side-state";
import type { Conductor } from "../what-if/side-by-side/conductor";

const NO_CHANGES = (): (() => void) => () => {};

/** Makes playback pause at each stop, whether it moves one run or two side by side. */
export function useStops(
  { steps }: Analysis,
  stops: { position: Position }[],
): { playing: boolean; togglePlay(): void } {
  const store = useAppStore();
  const conductor = useStore(conductorOf(store));
  const playingAlone = useApp((state) => state.playing);
  const playingBoth = useSyncExternalStore(
    conductor?.beat.subscribe ?? NO_CHANGES,
    () => conductor?.beat.getState().playing,
  );

  useEffect(() => {
    const { player, seek } = store.getState();
    const positions = stops.map(({ position }) => position);
    return conductor
      ? stopBoth(
          conductor,
          positions.map((position) => steps.at(position)),
        )
      : stopOne(player, positions, seek);
  }, [store, conductor, steps, stops]);

  return { playing: playingBoth ?? playingAlone, togglePlay: () => (conductor ?? store.getState()).togglePlay() };
}

function stopOne(player: Player, stops: Position[], seek: (position: Position) => void): () => void {
  let origin: Position | undefined;
  return player.subscribe(() => {
    const { playing, frame } = player;
    origin = playing ? (origin ?? frame.from) : undefined;
    // The movement into a stop is shown to its end.
    const reached = frame.progress === 1 ? frame.to : frame.from;
    const stop = stops.find((position) => origin !== undefined && position > origin && position <= reached);
    if (stop !== undefined) seek(stop);
  });
}

function stopBoth(conductor: Conductor, stopSteps: number[]): () => void {
  const stops = stopSteps.map((step) => conductor.moments.steps[0].findIndex((reached) => reached >= step));
  function stopBetween(from: number): void {
    const { moment, playing } = conductor.beat.getState();
    const stop = stops.find((candidate) => playing && candidate > from && candidate <= moment);
    // The conductor has yet to set its next tick, which only a later call can cancel.
    if (stop !== undefined) queueMicrotask(() => conductor.seek(stop, true));
  }
  // It may have begun to play already.
  stopBetween(0);
  return conductor.beat.subscribe((_, before) => stopBetween(before.moment));
}

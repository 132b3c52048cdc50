import { createStore, type StateCreator, type StoreApi } from "zustand";
import { playbackSlice, type PlaybackSlice } from "./playback";
import { programSlice, type ProgramSlice } from "./program";
import { runSlice, type RunSlice } from "./run";
import { selectionSlice, type SelectionSlice } from "./selection";
import { viewSlice, type ViewSlice } from "./view";

export type AppState = ProgramSlice & RunSlice & PlaybackSlice & SelectionSlice & ViewSlice;
export type AppStore = StoreApi<AppState>;
export type Slice<T> = StateCreator<AppState, [], [], T>;

/** One program, its run and a place in it. A page may hold any number. */
export function createAppStore(initial: Partial<AppState> = {}): AppStore {
  return createStore<AppState>()((...access) => ({
    ...programSlice(...access),
    ...runSlice(...access),
    ...playbackSlice(...access),
    ...selectionSlice(...access),
    ...viewSlice(...access),
    ...initial,
  }));
}

export type { HeaderList } from "./fetch/header-list";
export type { Network, WireBody, WireRequest, WireResponse } from "./fetch/network";
export { Page } from "./fetch/page";
export type { Host } from "./host";
export { engineClasses, installEngine } from "./install";
export type { Observer } from "./recording/observer";
export { Recorder, type RecorderOptions } from "./recording/recorder";

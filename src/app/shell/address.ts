import { LIVE_HASH } from "../../trace/live-feed";
import { reopenTrace } from "../share/open-files";
import { isLink, openLink } from "../share/open-link";
import type { AppStore } from "../store";
import type { Program } from "../store/program";
import type { ShowOptions } from "../store/run";
import { afterFirstPaint } from "../ui/after-first-paint";
import { messageOf } from "../ui/message-of";
import { isMarked, lastRunCrashed, NOT_RUN_AGAIN } from "./crash-guard";
import { enter, saved, usePage, type Place, type VisitOrigin } from "./page-state";
import { CONTENTS, COPY, FILE, lessonIdIn } from "./routes";
import { currentVisitId, findVisit, keepVisit, markVisit, programOf } from "./visits";
import { WELCOME_PROGRAM } from "./welcome";

/** A first visit opens on a response that is about to be cloned, not on an empty stage. */
const WELCOME_START: ShowOptions = { startAt: ({ steps }) => steps.end(2) };

let lastOpening: Promise<void> = Promise.resolve();

/** Opens what the page's address names, now and whenever it changes. */
export function followAddress(store: AppStore): void {
  reopenAddress(store);
  addEventListener("popstate", () => reopenAddress(store));
}

/** Openings take turns, so that a slow link cannot land in the playground and be saved as the draft. */
export function reopenAddress(store: AppStore): void {
  lastOpening = lastOpening.then(async () => {
    const { hash } = location;
    usePage.setState({ opening: true });
    const problem = await openAddress(store, hash).catch(
      (error: unknown) => `This page could not be loaded: ${messageOf(error)}`,
    );
    if (!problem) return;
    openPlayground(store);
    store.getState().notify(problem);
  });
}

/** Resolves with why the address cannot be opened, if so. */
async function openAddress(store: AppStore, hash: string): Promise<string | undefined> {
  const lessonId = lessonIdIn(hash);
  if (isLink(hash)) return openVisit(store, hash, "link");
  if (hash === FILE || hash === COPY) return openVisit(store, hash, hash === FILE ? "file" : "copy");
  if (lessonId !== undefined) return (await import("./lesson-page")).openLessonPage(store, lessonId);
  if (hash === CONTENTS || hash === LIVE_HASH) {
    store.getState().openProgram({ source: "" });
    enter({ kind: hash === CONTENTS ? "contents" : "live" });
  } else if (hash === "") openPlayground(store);
  else
    return "This address names nothing in Streamscope, so here is the playground. If it was a link, it may be cut short.";
  return undefined;
}

function openPlayground(store: AppStore): void {
  openAndRun(store, saved.draft.read() ?? { source: WELCOME_PROGRAM }, { kind: "playground" });
}

async function openVisit(store: AppStore, hash: string, origin: VisitOrigin): Promise<string | undefined> {
  const visit = findVisit(currentVisitId());
  if (visit?.program.source && (visit.edited || isMarked())) {
    openAndRun(store, visit.program, { kind: "visit", id: visit.id, origin, edited: visit.edited });
    return undefined;
  }
  if (origin !== "link") return reopenTrace(store);
  const id = visit?.id ?? markVisit("link");
  const problem = await openLink(store, hash);
  if (problem) return problem;
  keepVisit({ id, program: programOf(store.getState()), edited: false });
  enter({ kind: "visit", id, origin, edited: false });
  return undefined;
}

function openAndRun(store: AppStore, program: Pick<Program, "source">, place: Place): void {
  const { openProgram, notify, run } = store.getState();
  openProgram(program);
  enter(place);
  const { opened } = usePage.getState();
  void Promise.all([lastRunCrashed(), afterFirstPaint()]).then(([crashed]) => {
    const { analysis, running } = store.getState();
    const page = usePage.getState();
    if (page.opening || page.opened !== opened || analysis || running) return;
    if (crashed) notify(NOT_RUN_AGAIN);
    else void run(program.source === WELCOME_PROGRAM ? WELCOME_START : {});
  });
}

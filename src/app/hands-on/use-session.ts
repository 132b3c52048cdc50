import { useEffect } from "react";
import { useStore } from "zustand";
import { useApp, useAppStore } from "../store/context";
import { isCurrent, sessionOf, type Session, type SessionState } from "./session";
import type { Survey } from "./survey";

export function useSession(): Session {
  return sessionOf(useAppStore());
}

export function useSessionState<T>(selector: (state: SessionState) => T): T {
  return useStore(useSession().state, selector);
}

/** The survey of the run that is shown, once it is made. There is none of an edited program or an opened trace. */
export function useSurvey(): Survey | undefined {
  const session = useSession();
  const analysis = useApp((state) => (isCurrent(state) ? state.analysis : undefined));
  useEffect(() => {
    if (analysis) session.survey(analysis).catch((error: unknown) => session.report(error));
  }, [session, analysis]);
  return useSessionState(({ survey }) => (survey?.analysis === analysis ? survey : undefined));
}

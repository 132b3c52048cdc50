import { lazy, type ReactNode } from "react";
import { useStore } from "zustand";
import { distinctFindings } from "../../analysis/stress/distinct";
import { Counted } from "../panels/tab-labels";
import { useAppStore } from "../store/context";
import type { Tab } from "../ui/tabs";
import { stressOf } from "./stress-state";

const StressPanel = lazy(() => import("./stress-panel"));

/** The tab that the results panel gains once the program has been stressed. */
export function useStressTabs(): Tab[] {
  const { program, rows } = useStore(stressOf(useAppStore()));
  const label: ReactNode = <Counted label="Stress" count={distinctFindings(rows).length} severity="warning" />;
  return program ? [{ id: "stress", label, content: <StressPanel /> }] : [];
}

import { Square, Zap } from "lucide-react";
import type { ReactNode } from "react";
import { useStore } from "zustand";
import { useApp, useAppStore } from "../store/context";
import { isViewingTrace } from "../store/run";
import { Button } from "../ui/button";
import { startStress } from "./start-stress";
import { stressOf } from "./stress-state";

export function StressButton(): ReactNode {
  const app = useAppStore();
  const stopper = useStore(stressOf(app), (state) => state.stopper);
  if (useApp(isViewingTrace)) return null;
  return (
    <Button
      icon={stopper ? Square : Zap}
      title={
        stopper ? undefined : "Run the program again with other chunks, a failing network and a reader that leaves"
      }
      onClick={() => (stopper ? stopper.abort() : void startStress(app))}
    >
      {stopper ? "Stop stress" : "Stress"}
    </Button>
  );
}

import { lazy, Suspense, type ReactNode } from "react";
import { useApp } from "../store/context";
import { Boundary } from "../ui/boundary";

const ScenarioBanner = lazy(() => import("./scenario-banner"));

/** Says that the run is under a stress scenario, for as long as one is on. */
export function ScenarioMark(): ReactNode {
  // Until the next run, the picture is still that of the scenario that it ran under.
  const scenario = useApp((state) => state.scenario ?? state.analysis?.trace.scenario);
  if (scenario === undefined) return null;
  return (
    <Boundary name="The scenario">
      <Suspense>
        <ScenarioBanner scenario={scenario} />
      </Suspense>
    </Boundary>
  );
}

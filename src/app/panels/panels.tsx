import { lazy, useEffect, type ReactNode } from "react";
import { useApp, useAppStore } from "../store/context";
import { Boundary } from "../ui/boundary";
import { Tabs, type Tab } from "../ui/tabs";
import { ConsoleTabLabel, FindingsTabLabel } from "./tab-labels";

const FindingsPanel = lazy(() => import("./findings-panel"));
const ConsolePanel = lazy(() => import("./console-panel"));
const EventsPanel = lazy(() => import("./events-panel"));
const Inspector = lazy(() => import("../inspector/inspector"));

export function Panels(): ReactNode {
  useInspectOnSelect();
  const analysis = useApp((state) => state.analysis);
  const panel = useApp((state) => state.panel);
  const showPanel = useApp((state) => state.showPanel);
  const tabs: Tab[] = [
    { id: "findings", label: <FindingsTabLabel />, content: analysis && <FindingsPanel analysis={analysis} /> },
    { id: "console", label: <ConsoleTabLabel />, content: analysis && <ConsolePanel analysis={analysis} /> },
    { id: "events", label: "Events", content: analysis && <EventsPanel analysis={analysis} /> },
    { id: "inspect", label: "Inspect", content: analysis && <Inspector analysis={analysis} /> },
  ];
  return (
    <section className="panels" aria-label="Results">
      <Boundary name="This panel">
        <Tabs label="Results" tabs={tabs} value={panel} onChange={showPanel} />
      </Boundary>
    </section>
  );
}

/** The event list has its own use for the selection, and so stays open. */
function useInspectOnSelect(): void {
  const store = useAppStore();
  useEffect(
    () =>
      store.subscribe(({ selection, analysis, panel }, before) => {
        const isPicked = selection && selection !== before.selection && analysis === before.analysis;
        if (isPicked && panel === before.panel && panel !== "events") store.setState({ panel: "inspect" });
      }),
    [store],
  );
}

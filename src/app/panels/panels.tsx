import { lazy, type ReactNode } from "react";
import { useApp } from "../store/context";
import { Boundary } from "../ui/boundary";
import { Tabs, type Tab } from "../ui/tabs";
import { ConsoleTabLabel, FindingsTabLabel } from "./tab-labels";

const FindingsPanel = lazy(() => import("./findings-panel"));
const ConsolePanel = lazy(() => import("./console-panel"));
const EventsPanel = lazy(() => import("./events-panel"));

export function Panels(): ReactNode {
  const analysis = useApp((state) => state.analysis);
  const panel = useApp((state) => state.panel);
  const showPanel = useApp((state) => state.showPanel);
  const tabs: Tab[] = [
    { id: "findings", label: <FindingsTabLabel />, content: analysis && <FindingsPanel analysis={analysis} /> },
    { id: "console", label: <ConsoleTabLabel />, content: analysis && <ConsolePanel analysis={analysis} /> },
    { id: "events", label: "Events", content: analysis && <EventsPanel analysis={analysis} /> },
  ];
  return (
    <section className="panels" aria-label="Results">
      <Boundary name="This panel">
        <Tabs label="Results" tabs={tabs} value={panel} onChange={showPanel} />
      </Boundary>
    </section>
  );
}

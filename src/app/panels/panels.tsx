import { lazy, useEffect, type ReactNode } from "react";
import { useApp, useAppStore } from "../store/context";
import { Boundary } from "../ui/boundary";
import { Tabs, type Tab } from "../ui/tabs";
import { ConsoleTabLabel, FindingsTabLabel } from "./tab-labels";

/** `placeholder` stands in for a panel until there is a run. */
const PANELS = [
  {
    id: "findings",
    label: <FindingsTabLabel />,
    Panel: lazy(() => import("./findings-panel")),
    placeholder: "Any mistakes in the run will be listed here, each with its fix.",
  },
  {
    id: "console",
    label: <ConsoleTabLabel />,
    Panel: lazy(() => import("./console-panel")),
    placeholder: "What the program prints will appear here.",
  },
  {
    id: "profile",
    label: "Profile",
    Panel: lazy(() => import("./profile-panel")),
    placeholder: "After a run, this shows where each stage spent its time, and which one set the pace.",
  },
  {
    id: "events",
    label: "Events",
    Panel: lazy(() => import("./events-panel")),
    placeholder: "Every event of the run will be listed here.",
  },
  {
    id: "inspect",
    label: "Inspect",
    Panel: lazy(() => import("../inspector/inspector")),
    placeholder: "After a run, select a node or a chunk in the picture to see inside it.",
  },
];

/** `more` are tabs that only some pages have. They come first, where a narrow panel still shows them. */
export function Panels({ more = [] }: { more?: Tab[] }): ReactNode {
  useInspectOnSelect();
  const analysis = useApp((state) => state.analysis);
  const panel = useApp((state) => state.panel);
  const showPanel = useApp((state) => state.showPanel);
  const tabs: Tab[] = PANELS.map(({ id, label, Panel, placeholder }) => ({
    id,
    label,
    content: analysis ? <Panel analysis={analysis} /> : <p className="empty">{placeholder}</p>,
  }));
  tabs.unshift(...more);
  const open = tabs.some(({ id }) => id === panel) ? panel : "console";
  return (
    <section className="panels" aria-label="Results">
      <Boundary name="This panel">
        <Tabs label="Results" tabs={tabs} value={open} onChange={showPanel} />
      </Boundary>
    </section>
  );
}

/** The event list and the profile have their own use for the selection, and so stay open. */
function useInspectOnSelect(): void {
  const store = useAppStore();
  useEffect(
    () =>
      store.subscribe(({ selection, analysis, panel }, before) => {
        const isPicked = selection && selection !== before.selection && analysis === before.analysis;
        if (isPicked && panel === before.panel && panel !== "events" && panel !== "profile")
          store.setState({ panel: "inspect" });
      }),
    [store],
  );
}

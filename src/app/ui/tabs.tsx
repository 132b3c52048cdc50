import { Suspense, useId, type KeyboardEvent, type ReactNode } from "react";

export interface Tab {
  id: string;
  label: ReactNode;
  /** Mounted only while the tab is open, and may be lazy. */
  content: ReactNode;
}

interface TabsProps {
  label: string;
  tabs: Tab[];
  value: string;
  /** Also told of a press on the open tab, which is a choice too. */
  onChange: (id: string) => void;
}

/** ARIA's tabs pattern. Every embed shows tabs at once, and Radix's would take 10 kB of its budget. */
export function Tabs({ label, tabs, value, onChange }: TabsProps): ReactNode {
  const prefix = useId();
  const open = tabs.findIndex(({ id }) => id === value);

  function move(event: KeyboardEvent<HTMLElement>): void {
    const places: Record<string, number | undefined> = { ArrowLeft: open - 1, ArrowRight: open + 1, Home: 0, End: -1 };
    const place = places[event.key];
    if (place === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const index = (place + tabs.length) % tabs.length;
    onChange(tabs[index].id);
    event.currentTarget.querySelectorAll("button")[index].focus();
  }

  return (
    <div className="tabs">
      <div className="tab-list" role="tablist" aria-label={label} onKeyDown={move}>
        {tabs.map(({ id, label }) => (
          <button
            key={id}
            id={`${prefix}-${id}`}
            type="button"
            className="tab"
            role="tab"
            aria-selected={id === value}
            aria-controls={`${prefix}-panel`}
            data-state={id === value ? "active" : "inactive"}
            tabIndex={id === value ? 0 : -1}
            onClick={() => onChange(id)}
          >
            {label}
          </button>
        ))}
      </div>
      <div
        key={value}
        id={`${prefix}-panel`}
        className="tab-panel"
        role="tabpanel"
        aria-labelledby={`${prefix}-${value}`}
        tabIndex={0}
      >
        <Suspense>{tabs[open]?.content}</Suspense>
      </div>
    </div>
  );
}

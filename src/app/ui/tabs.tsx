import { Tabs as Primitive } from "radix-ui";
import { Suspense, type ReactNode } from "react";

export interface Tab {
  id: string;
  label: ReactNode;
  /** Mounted only while the tab is open, and may be lazy. */
  content: ReactNode;
}

interface TabsProps {
  label: string;
  tabs: Tab[];
  /** Leave both out to let the tabs keep their own state. */
  value?: string;
  /** Also told of a press on the open tab, which is a choice too. */
  onChange?: (id: string) => void;
}

export function Tabs({ label, tabs, value, onChange }: TabsProps): ReactNode {
  return (
    <Primitive.Root className="tabs" value={value} defaultValue={tabs[0]?.id} onValueChange={onChange}>
      <Primitive.List className="tab-list" aria-label={label}>
        {tabs.map(({ id, label }) => (
          <Primitive.Trigger key={id} value={id} className="tab" onPointerDown={() => id === value && onChange?.(id)}>
            {label}
          </Primitive.Trigger>
        ))}
      </Primitive.List>
      {tabs.map(({ id, content }) => (
        <Primitive.Content key={id} value={id} className="tab-panel">
          <Suspense>{content}</Suspense>
        </Primitive.Content>
      ))}
    </Primitive.Root>
  );
}

import type { ReactNode } from "react";

interface OptionProps {
  checked: boolean;
  onChange(checked: boolean): void;
  children: ReactNode;
}

export function Option({ checked, onChange, children }: OptionProps): ReactNode {
  return (
    <label className="share-option">
      <input type="checkbox" checked={checked} onChange={({ target }) => onChange(target.checked)} />
      {children}
    </label>
  );
}

import { cloneElement, useEffect, useState, type ReactElement } from "react";
import type { ButtonProps } from "./button";

/**
 * A module that is loaded once it is `wanted`, and kept from then on. A failure is thrown to the nearest Boundary.
 * Menus and popovers use it: their library is large, and most readers of an embed never open one.
 */
export function useOnDemand<Module>(load: () => Promise<Module>, wanted: boolean): Module | undefined {
  const [result, setResult] = useState<{ module: Module } | { error: unknown }>();
  useEffect(() => {
    if (!wanted || result) return;
    load().then(
      (module) => setResult({ module }),
      (error: unknown) => setResult({ error }),
    );
  }, [load, wanted, result]);
  if (result && "error" in result) throw result.error;
  return result?.module;
}

/** The Button of a menu or popover whose library has not been loaded yet. */
export function unopened(trigger: ReactElement, popup: "menu" | "dialog", onClick: () => void): ReactElement {
  return cloneElement(trigger as ReactElement<ButtonProps>, {
    "aria-haspopup": popup,
    "aria-expanded": false,
    onClick,
  });
}

import { createContext, useContext } from "react";
import { useStore } from "zustand";
import type { AppState, AppStore } from ".";

export const StoreContext = createContext<AppStore | undefined>(undefined);

export function useAppStore(): AppStore {
  const store = useContext(StoreContext);
  if (!store) throw new Error("This component needs a <StoreContext> above it.");
  return store;
}

export function useApp<T>(selector: (state: AppState) => T): T {
  return useStore(useAppStore(), selector);
}

import type { ReactNode } from "react";
import { useStore } from "zustand";
import { Header } from "./shell/header";
import { Notice } from "./shell/notice";
import { useShortcuts } from "./shell/use-shortcuts";
import { Workbench } from "./shell/workbench";
import type { AppStore } from "./store";
import { StoreContext } from "./store/context";
import { Root } from "./ui/root";

export function App({ store }: { store: AppStore }): ReactNode {
  const theme = useStore(store, (state) => state.theme);
  useShortcuts(store);
  return (
    <StoreContext value={store}>
      <Root theme={theme} className="app">
        <Header />
        <main className="app-main">
          <Notice />
          <Workbench />
        </main>
      </Root>
    </StoreContext>
  );
}

import type { ReactNode } from "react";
import { useStore } from "zustand";
import { LessonAddressContext } from "./course/lesson-address";
import { Header } from "./shell/header";
import { Notice, NoticeBar } from "./shell/notice";
import { usePage } from "./shell/page-state";
import { PlaceView } from "./shell/place-view";
import { lessonAddress } from "./shell/routes";
import { useShortcuts } from "./shell/use-shortcuts";
import type { AppStore } from "./store";
import { StoreContext } from "./store/context";
import { Root } from "./ui/root";

const APP_STYLES = Object.values(
  import.meta.glob<string>("./**/*.app.css", { query: "?inline", import: "default", eager: true }),
).join("\n");

export function App({ store }: { store: AppStore }): ReactNode {
  const theme = useStore(store, (state) => state.theme);
  const storageTrouble = usePage((state) => state.storageTrouble);
  useShortcuts(store);
  return (
    <StoreContext value={store}>
      <LessonAddressContext value={lessonAddress}>
        <Root theme={theme} className="app" styles={APP_STYLES}>
          <Header />
          <main className="app-main">
            <NoticeBar text={storageTrouble} onDismiss={() => usePage.setState({ storageTrouble: undefined })} />
            <Notice />
            <PlaceView />
          </main>
        </Root>
      </LessonAddressContext>
    </StoreContext>
  );
}

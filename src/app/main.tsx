import { createRoot } from "react-dom/client";
import { App } from "./app";
import { followAddress } from "./shell/address";
import { keepTheme, saveEdits } from "./shell/autosave";
import { markRuns } from "./shell/crash-guard";
import { createAppStore } from "./store";

const container = document.getElementById("app");
if (!container) throw new Error("The page has no #app element.");

const store = createAppStore({ completing: "yes", defaultCompleting: "yes" });
keepTheme(store);
saveEdits(store);
markRuns(store);
followAddress(store);
createRoot(container).render(<App store={store} />);

import { createRoot } from "react-dom/client";
import { App } from "./app";
import { followAddress } from "./shell/address";
import { createAppStore } from "./store";

const container = document.getElementById("app");
if (!container) throw new Error("The page has no #app element.");

const store = createAppStore();
followAddress(store);
createRoot(container).render(<App store={store} />);

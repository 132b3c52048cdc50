import { options } from "preact";
import { createRoot } from "react-dom/client";
import type { Mount } from "./contract";
import { Embed } from "./embed";
import { EmbedView } from "./embed-view";
import { leaveInputToHostPage } from "./host-page-input";

// After a key or a click, React runs effects at once. Preact would wait a frame, and a menu would miss the next key.
options.requestAnimationFrame = (runEffects) => queueMicrotask(runEffects);

export const mount: Mount = (element, container, site) => {
  const embed = new Embed(element);
  const root = createRoot(container);
  const mounted = new AbortController();
  leaveInputToHostPage(container, site, mounted.signal);
  embed.update();
  root.render(<EmbedView embed={embed} site={site} />);
  return {
    update: () => embed.update(),
    unmount() {
      mounted.abort();
      embed.close();
      root.unmount();
    },
  };
};

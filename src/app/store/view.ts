import type { Analysis } from "../../analysis/analyse";
import type { Level, Stage } from "../../stage";
import type { Slice } from ".";

export type Theme = "light" | "dark";

export interface ViewSlice {
  /** Undefined follows the system. */
  theme?: Theme;
  /** The id of the open tab in `Panels`. */
  panel: string;
  /** Once the user has picked a tab, a run no longer picks one. */
  panelChosen: boolean;
  /** True where the program may be read and run, but not changed. */
  readOnly: boolean;
  /** "auto" is Detail for a picture that fits the stage, and Flow for any other. */
  level: Level | "auto";
  follow: boolean;
  foldTransforms: boolean | "auto";
  /** Whether the run that is shown carries on from the last. */
  keptView: boolean;
  /** The mounted stage, once it has loaded. */
  stage?: Stage;
  /** A message for the user, such as why a link would not open. */
  notice?: string;
  setTheme(theme: Theme | undefined): void;
  showPanel(panel: string): void;
  setStageOptions(options: Partial<Pick<ViewSlice, "level" | "follow" | "foldTransforms">>): void;
  notify(notice: string | undefined): void;
}

export function panelFor({ findings }: Analysis): string {
  return findings.some(({ severity }) => severity !== "note") ? "findings" : "console";
}

export const viewSlice: Slice<ViewSlice> = (set) => ({
  panel: "console",
  panelChosen: false,
  readOnly: false,
  level: "auto",
  follow: true,
  foldTransforms: "auto",
  keptView: false,
  setTheme: (theme) => set({ theme }),
  showPanel: (panel) => set({ panel, panelChosen: true }),
  setStageOptions: (options) => set(options),
  notify: (notice) => set({ notice }),
});

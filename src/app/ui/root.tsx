import { createContext, useContext, useState, type ReactNode } from "react";
import type { Theme } from "../store/view";
import { useMediaQuery } from "./use-media-query";

// Styles travel as text inside the root, so that they also work in a shadow root. Any .css file in the app is included,
// except that no embed needs an `.app.css`, and a part that loads on demand brings its `.own.css` along.
const STYLES = Object.values(
  import.meta.glob<string>(["../**/*.css", "!**/*.{app,own}.css"], {
    query: "?inline",
    import: "default",
    eager: true,
  }),
).join("\n");

const RootContext = createContext<HTMLElement | undefined>(undefined);

/** The element that menus, popovers and dialogs open inside. */
export function useRootElement(): HTMLElement | undefined {
  return useContext(RootContext);
}

export function useResolvedTheme(theme: Theme | undefined): Theme {
  const systemIsDark = useMediaQuery("(prefers-color-scheme: dark)");
  return theme ?? (systemIsDark ? "dark" : "light");
}

interface RootProps {
  /** Undefined follows the system. */
  theme?: Theme;
  className?: string;
  /** They come before the usual ones. */
  styles?: string;
  children: ReactNode;
}

/** The outermost element of an app or an embed: it carries the styles and the theme. */
export function Root({ theme, className = "", styles = "", children }: RootProps): ReactNode {
  const [element, setElement] = useState<HTMLElement | null>(null);
  return (
    <div ref={setElement} className={`streamscope ${className}`} data-theme={useResolvedTheme(theme)}>
      <style>{styles + STYLES}</style>
      <RootContext value={element ?? undefined}>{children}</RootContext>
    </div>
  );
}

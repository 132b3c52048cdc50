import type { ReactNode } from "react";
import { GlossaryButton } from "../glossary/glossary-button";
import { FileMenu } from "../share/file-menu";
import { ShareButton } from "../share/share-button";
import { WhatIfControls } from "../what-if/what-if-controls";
import { Logo } from "./logo";
import { usePage } from "./page-state";
import { CONTENTS, PLAYGROUND } from "./routes";
import { ThemeButton } from "./theme-button";

export function Header(): ReactNode {
  const kind = usePage((state) => state.place?.kind);
  const inCourse = kind === "contents" ? "page" : kind === "lesson" || undefined;
  return (
    <header className="header">
      <h1 className="brand">
        <Logo />
        Streamscope
      </h1>
      <nav className="header-nav" aria-label="Main">
        <a className="nav-link" href={CONTENTS} aria-current={inCourse}>
          Course
        </a>
        <a className="nav-link" href={PLAYGROUND} aria-current={kind === "playground" ? "page" : undefined}>
          Playground
        </a>
      </nav>
      <div className="header-tools">
        <FileMenu />
        <div className="header-actions">
          {kind !== "contents" && kind !== "live" && (
            <>
              <WhatIfControls />
              <ShareButton />
            </>
          )}
          <GlossaryButton />
          <ThemeButton />
        </div>
      </div>
    </header>
  );
}

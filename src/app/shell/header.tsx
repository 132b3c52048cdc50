import type { ReactNode } from "react";
import { FileMenu } from "../share/file-menu";
import { ShareButton } from "../share/share-button";
import { WhatIfControls } from "../what-if/what-if-controls";
import { Logo } from "./logo";
import { ThemeButton } from "./theme-button";

export function Header(): ReactNode {
  return (
    <header className="header">
      <h1 className="brand">
        <Logo />
        Streamscope
      </h1>
      <nav className="header-nav" aria-label="Main">
        <a className="nav-link" href="#" aria-current="page">
          Playground
        </a>
        <FileMenu />
      </nav>
      <div className="header-actions">
        <WhatIfControls />
        <ShareButton />
        <ThemeButton />
      </div>
    </header>
  );
}

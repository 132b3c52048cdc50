import type { ReactNode } from "react";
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
      </nav>
      <div className="header-actions">
        <ThemeButton />
      </div>
    </header>
  );
}

import { posix } from "node:path";
import { createContext, useContext, type ComponentProps, type ReactNode } from "react";
import { Logo } from "../app/shell/logo";
import { CONTENTS_PAGE_PATH, FINDINGS_PAGE_PATH, GLOSSARY_PAGE_PATH } from "../lessons/page-paths";

export const STYLE_PATH = `${CONTENTS_PAGE_PATH}pages.css`;

/** The folder of the page that is being written. Every address is relative to it, so the site works under any path. */
export const Folder = createContext("");

/** Turns a path from the site's own folder into an address for this page. */
function useAddress(): (path: string) => string {
  const up = posix.relative(`/${useContext(Folder)}`, "/");
  return (path) => `${up}/${path}`;
}

export function SiteLink({ to, ...rest }: ComponentProps<"a"> & { to: string }): ReactNode {
  return <a href={useAddress()(to)} {...rest} />;
}

interface PageProps {
  title: string;
  description: string;
  /** A line above the title. */
  eyebrow?: ReactNode;
  children: ReactNode;
}

export function Page({ title, description, eyebrow, children }: PageProps): ReactNode {
  const address = useAddress();
  return (
    <html lang="en" className="streamscope">
      <head>
        <meta charSet="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{`${title} · Streamscope`}</title>
        <meta name="description" content={description} />
        <meta property="og:title" content={title} />
        <meta property="og:description" content={description} />
        <link rel="icon" href={address("icon.svg")} type="image/svg+xml" />
        <link rel="stylesheet" href={address(STYLE_PATH)} />
        <script src={address("embed.js")} defer />
      </head>
      <body>
        <header>
          <SiteLink to="" className="brand">
            <Logo />
            Streamscope
          </SiteLink>
          <nav aria-label="Main">
            <SiteLink to={CONTENTS_PAGE_PATH}>Course</SiteLink>
            <SiteLink to={FINDINGS_PAGE_PATH}>Errors</SiteLink>
            <SiteLink to={GLOSSARY_PAGE_PATH}>Glossary</SiteLink>
          </nav>
        </header>
        <main>
          {eyebrow && <p className="eyebrow">{eyebrow}</p>}
          <h1>{title}</h1>
          {children}
        </main>
      </body>
    </html>
  );
}

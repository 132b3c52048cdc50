import { ExternalLink } from "lucide-react";
import type { ReactNode } from "react";
import type { Link } from "../../lessons/schema";

// These take only the course's own text, which the build has made from Markdown. A user's text never comes here.

export function Inline({ html }: { html: string }): ReactNode {
  return <span dangerouslySetInnerHTML={{ __html: html }} />;
}

export function Paragraphs({ html }: { html: string }): ReactNode {
  return <div className="paragraphs" dangerouslySetInnerHTML={{ __html: html }} />;
}

export function OutsideLink({ text, url }: Link): ReactNode {
  return (
    <a className="outside-link" href={url} target="_blank" rel="noreferrer">
      {text}
      <ExternalLink size={11} aria-hidden />
    </a>
  );
}

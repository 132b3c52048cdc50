import { ExternalLink } from "lucide-react";
import Markdown from "markdown-to-jsx/react";
import { Fragment, type ReactNode } from "react";
import type { Link } from "../../lessons/schema";

const INLINE = { disableParsingRawHTML: true, forceInline: true };
const BLOCKS = { disableParsingRawHTML: true, forceBlock: true, wrapper: Fragment };

export function Inline({ text }: { text: string }): ReactNode {
  return <Markdown options={INLINE}>{text}</Markdown>;
}

export function Paragraphs({ text }: { text: string }): ReactNode {
  return <Markdown options={BLOCKS}>{text}</Markdown>;
}

export function OutsideLink({ text, url }: Link): ReactNode {
  return (
    <a className="outside-link" href={url} target="_blank" rel="noreferrer">
      {text}
      <ExternalLink size={11} aria-hidden />
    </a>
  );
}

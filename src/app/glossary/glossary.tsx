import type { ReactNode } from "react";
import { GLOSSARY } from "../../lessons/glossary";
import { Inline, OutsideLink } from "../course/prose";
import { Dialog } from "../ui/dialog";

export interface GlossaryProps {
  /** The entry to mark. */
  term?: string;
  /** Left out where the page has no addresses for lessons, as in an embed. */
  lessonAddress?(id: string): string;
  onClose(): void;
}

export default function Glossary({ term: marked, lessonAddress, onClose }: GlossaryProps): ReactNode {
  return (
    <Dialog open title="Glossary" className="glossary prose" onOpenChange={onClose}>
      <dl>
        {GLOSSARY.map(({ term, meaning, url, lesson }) => (
          <div key={term} aria-current={term === marked}>
            <dt>{term}</dt>
            <dd>
              <Inline text={meaning} />
              <span className="glossary-links">
                {lessonAddress && (
                  <a href={lessonAddress(lesson)} aria-label={`Lesson on ${term}`} onClick={onClose}>
                    Lesson
                  </a>
                )}
                <OutsideLink text="Standard" url={url} />
              </span>
            </dd>
          </div>
        ))}
      </dl>
    </Dialog>
  );
}

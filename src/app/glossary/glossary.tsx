import { useContext, type ReactNode } from "react";
import { GLOSSARY } from "../../lessons/glossary";
import { LessonAddressContext } from "../course/lesson-address";
import { Inline, OutsideLink } from "../course/prose";
import { Dialog } from "../ui/dialog";

export interface GlossaryProps {
  /** The entry to mark. */
  term?: string;
  onClose(): void;
}

export default function Glossary({ term: marked, onClose }: GlossaryProps): ReactNode {
  const lessonAddress = useContext(LessonAddressContext);
  return (
    <Dialog open title="Glossary" className="glossary prose" onOpenChange={onClose}>
      <dl>
        {GLOSSARY.map(({ term, meaning, url, lesson }) => (
          <div key={term} aria-current={term === marked}>
            <dt>{term}</dt>
            <dd>
              <Inline html={meaning} />
              <span className="glossary-links">
                {lessonAddress && (
                  <a href={lessonAddress(lesson)} aria-label={`Lesson on ${term}`} onClick={onClose}>
                    Lesson
                  </a>
                )}
                {url && <OutsideLink text="Standard" url={url} />}
              </span>
            </dd>
          </div>
        ))}
      </dl>
    </Dialog>
  );
}

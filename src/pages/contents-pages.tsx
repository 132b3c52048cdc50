import type { ReactNode } from "react";
import type { Analysis } from "../analysis/analyse";
import { CONTENTS } from "../app/shell/routes";
import { findingPagePath, lessonPagePath } from "../lessons/page-paths";
import type { Chapter, GlossaryEntry, Lesson } from "../lessons/schema";
import type { FindingSection } from "./finding-sections";
import { Page, SiteLink } from "./layout";
import { Code, Html, Live, Picture } from "./parts";

interface ContentsPageProps {
  chapters: Chapter[];
  sections: FindingSection[];
  /** The example at the top, and its run. */
  source: string;
  run: Analysis;
}

export function ContentsPage({ chapters, sections, source, run }: ContentsPageProps): ReactNode {
  const [first] = chapters[0].lessons;
  return (
    <Page
      title="Learn streams, fetch bodies and caches"
      description="A course on the Streams API, Request, Response and Cache. Read a short program, predict what it does, and watch it run."
    >
      <p>
        In each lesson you read a short program, predict what it does, and watch it run. Each chapter ends with a broken
        program for you to fix. You need to know JavaScript, including <code>await</code>.
      </p>
      <p>
        Start with <SiteLink to={lessonPagePath(first.id)}>{first.title}</SiteLink>. The app has{" "}
        <SiteLink to={CONTENTS}>the same course, and shows your progress</SiteLink>.
      </p>
      <Live attributes={{}}>
        <Code source={source} />
        <Picture run={run}>
          This program clones a download and never reads the clone, so it keeps the whole file.
        </Picture>
      </Live>
      {chapters.map(({ title, summary, lessons }, index) => (
        <section key={title}>
          <h2>
            {index + 1}. {title}
          </h2>
          <p>{summary}</p>
          <LessonList lessons={lessons} />
        </section>
      ))}
      <h2>Errors and mistakes</h2>
      <FindingList sections={sections} />
    </Page>
  );
}

export function FindingsIndexPage({ sections }: { sections: FindingSection[] }): ReactNode {
  return (
    <Page
      title="Errors and mistakes"
      description="Common mistakes with streams and fetch bodies, the errors that Chromium, Firefox and Node give for them, and how to fix each."
    >
      <p>
        Streamscope finds these mistakes when it runs your program. Each page has an example and its fix. It also quotes
        the errors that Chromium, Firefox and Node give.
      </p>
      <FindingList sections={sections} />
    </Page>
  );
}

export function GlossaryPage({ glossary }: { glossary: GlossaryEntry[] }): ReactNode {
  return (
    <Page title="Glossary" description="What locked, disturbed, backpressure, tee and the other words of streams mean.">
      <dl className="terms">
        {glossary.map(({ term, meaning, url, lesson }) => (
          <div key={term} id={term.replaceAll(" ", "-")}>
            <dt>{term}</dt>
            <dd>
              <Html html={meaning} /> <SiteLink to={lessonPagePath(lesson)}>Lesson</SiteLink>
              {url && (
                <>
                  {" · "}
                  <a href={url}>Standard</a>
                </>
              )}
            </dd>
          </div>
        ))}
      </dl>
    </Page>
  );
}

export function LessonList({ lessons }: { lessons: Lesson[] }): ReactNode {
  return <Entries entries={lessons.map(({ id, title, description }) => [lessonPagePath(id), title, description])} />;
}

function FindingList({ sections }: { sections: FindingSection[] }): ReactNode {
  return <Entries entries={sections.map(({ kind, title, summary }) => [findingPagePath(kind), title, summary])} />;
}

function Entries({ entries }: { entries: [path: string, title: string, description: string][] }): ReactNode {
  return (
    <ul className="entries">
      {entries.map(([path, title, description]) => (
        <li key={path}>
          <SiteLink to={path}>{title}</SiteLink>
          <p className="aside">{description}</p>
        </li>
      ))}
    </ul>
  );
}

import { Fragment, type ReactNode } from "react";
import type { Analysis } from "../analysis/analyse";
import { toReport, type Finding } from "../analysis/findings/finding";
import { inlineToHtml } from "../lessons/compile/markdown";
import { FINDINGS_PAGE_PATH } from "../lessons/page-paths";
import type { Lesson } from "../lessons/schema";
import { plainText } from "../model/message";
import { encodeLink } from "../trace/link";
import { LessonList } from "./contents-pages";
import { errorsOfKind, type QuotedErrors } from "./errors/mistakes";
import type { FindingSection } from "./finding-sections";
import { Page, SiteLink } from "./layout";
import { Code, Html, Live, Picture } from "./parts";

interface FindingPageProps {
  section: FindingSection;
  /** Of the wrong example. */
  run: Analysis;
  finding: Finding;
  lessons: Lesson[];
}

export function FindingPage({ section, run, finding, lessons }: FindingPageProps): ReactNode {
  const { kind, title, summary, prose, wrong, right } = section;
  const { line, message } = toReport(finding);
  const { effect, severity, nodes } = finding;
  const marks = nodes.slice(0, 1).map((node) => ({ node, severity, label: plainText(finding.title), from: 0 }));
  const { scenario } = run.trace;
  const errors = errorsOfKind(kind);
  const firstError = errors.flatMap(({ quotes }) => quotes).find(({ error }) => error)?.error;
  return (
    <Page
      title={title}
      description={firstError ? `${summary} How to fix “${firstError}”.` : summary}
      eyebrow={
        <>
          <SiteLink to={FINDINGS_PAGE_PATH}>Errors and mistakes</SiteLink> · {kind}
        </>
      }
    >
      <Html as="div" html={prose} />
      <h2>What the error says</h2>
      <Errors errors={errors} />
      <h2>An example</h2>
      <p>
        The comment <code>// effect</code> marks the line where the problem shows. If an earlier line is behind it, that
        line has <code>// cause</code>.
      </p>
      <Live attributes={{ editable: "", ...(scenario && { src: encodeLink({ source: wrong, rules: [], scenario }) }) }}>
        <Code source={wrong} />
        <Picture run={run} position={effect.position} marks={marks}>
          Line {line}: {message}
        </Picture>
      </Live>
      <h2>How to fix it</h2>
      <Code source={right} />
      <p>
        <SiteLink to={`#code=${encodeURIComponent(right)}`}>Run the fixed program</SiteLink>, or{" "}
        <SiteLink to="">paste your own code</SiteLink> to find the line that causes this. The rule is in{" "}
        <a href={finding.link}>the standard</a>.
      </p>
      {lessons.length > 0 && (
        <>
          <h2>Lessons about this</h2>
          <LessonList lessons={lessons} />
        </>
      )}
    </Page>
  );
}

function Errors({ errors }: { errors: QuotedErrors[] }): ReactNode {
  if (errors.length === 0) {
    return (
      <p>
        Chromium, Firefox and Node throw no error for this mistake, so it is easy to miss. Streamscope finds it by
        watching what the streams do.
      </p>
    );
  }
  return errors.map(({ what, quotes }) => (
    <Fragment key={what}>
      <Html as="h3" html={inlineToHtml(what)} />
      <dl className="quotes">
        {quotes.map(({ engines, error }) => (
          <div key={error}>
            <dt>{engines.join(", ")}</dt>
            <dd>{error === null ? "No error is thrown." : <samp>{error}</samp>}</dd>
          </div>
        ))}
      </dl>
    </Fragment>
  ));
}

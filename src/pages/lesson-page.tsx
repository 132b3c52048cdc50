import type { ReactNode } from "react";
import type { Analysis } from "../analysis/analyse";
import { FINDING_KINDS, type FindingKind } from "../analysis/findings/kinds";
import { pinNotes } from "../app/course/judge/pin-notes";
import { lessonAddress } from "../app/shell/routes";
import { CONTENTS_PAGE_PATH, findingPagePath, lessonPagePath } from "../lessons/page-paths";
import type { Exercise, Lesson, Prediction } from "../lessons/schema";
import { Page, SiteLink } from "./layout";
import { Code, Html, Live, Output, Picture } from "./parts";

interface LessonPageProps {
  lesson: Lesson;
  run: Analysis;
  previous?: Lesson;
  next?: Lesson;
}

export function LessonPage({ lesson, run, previous, next }: LessonPageProps): ReactNode {
  const { id, title, description, place, prose, program, prediction, exercise, support } = lesson;
  const notes = pinNotes(lesson.notes, run);
  // The first note tends to come before anything has moved, and the last when everything has.
  const pictured = notes[1] ?? notes[0];
  return (
    <Page title={title} description={description} eyebrow={`${place.chapter} · ${place.number} of ${place.count}`}>
      <Html as="div" html={prose} />
      {support.map(({ text, url }) => (
        <p key={text} className="support">
          <Html html={text} /> <a href={url}>Browser support</a>
        </p>
      ))}
      <Live attributes={{ lesson: id, editable: "", "data-lesson-page": "" }}>
        <Code source={program} />
        {prediction && <Choices heading={prediction.question} items={prediction.options} />}
        {exercise && <Choices heading="The goals" items={exercise.goals} />}
        <Picture run={run} position={pictured.position} level={lesson.level}>
          <Html html={pictured.text} />
        </Picture>
      </Live>
      {prediction && <Answer lesson={lesson} prediction={prediction} run={run} />}
      {exercise && <Solution lesson={lesson} exercise={exercise} />}
      <h2>Read more</h2>
      <ul>
        {(lesson.findings as FindingKind[]).map((kind) => (
          <li key={kind}>
            <SiteLink to={findingPagePath(kind)}>{FINDING_KINDS[kind].title}</SiteLink>
          </li>
        ))}
        {lesson.links.map(({ text, url }) => (
          <li key={url}>
            <a href={url}>{text}</a> <span className="aside">on {new URL(url).host}</span>
          </li>
        ))}
        <li>
          <SiteLink to={lessonAddress(id)}>This lesson in the full app</SiteLink>
        </li>
      </ul>
      <nav className="neighbours" aria-label="Lessons">
        <Neighbour label="Previous" rel="prev" lesson={previous} />
        <Neighbour label="Next" rel="next" lesson={next} />
      </nav>
    </Page>
  );
}

function Choices({ heading, items }: { heading: string; items: { text: string }[] }): ReactNode {
  return (
    <>
      <Html as="h2" html={heading} />
      <ul className="choices">
        {items.map(({ text }) => (
          <Html key={text} as="li" html={text} />
        ))}
      </ul>
    </>
  );
}

function Answer({ lesson, prediction, run }: { lesson: Lesson; prediction: Prediction; run: Analysis }): ReactNode {
  const { options, answer, why } = prediction;
  return (
    <details>
      <summary>The answer, step by step</summary>
      <p>
        <Html as="strong" html={options.find(({ id }) => id === answer)?.text ?? ""} />
      </p>
      <Html as="p" html={why} />
      <ol>
        {lesson.notes.map(({ text }) => (
          <Html key={text} as="li" html={text} />
        ))}
      </ol>
      <Output run={run} />
    </details>
  );
}

function Solution({ lesson, exercise }: { lesson: Lesson; exercise: Exercise }): ReactNode {
  return (
    <details>
      <summary>A hint, and a solution</summary>
      <Html as="p" html={exercise.hint} />
      <Code source={lesson.solution ?? ""} />
      <Html as="p" html={exercise.why} />
    </details>
  );
}

/** Past either end of the course are its contents. */
function Neighbour({ label, rel, lesson }: { label: string; rel: string; lesson?: Lesson }): ReactNode {
  return (
    <SiteLink to={lesson ? lessonPagePath(lesson.id) : CONTENTS_PAGE_PATH} rel={rel}>
      <span className="aside">{label}</span> {lesson?.title ?? "All lessons"}
    </SiteLink>
  );
}

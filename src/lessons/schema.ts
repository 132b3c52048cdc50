import * as v from "valibot";
import { blocksToHtml, inlineToHtml } from "./compile/markdown.ts";

const Text = v.pipe(v.string(), v.trim(), v.nonEmpty());
/** Markdown in the file, and HTML once it is read. */
const Line = v.pipe(Text, v.transform(inlineToHtml));
const Paragraphs = v.pipe(Text, v.transform(blocksToHtml));
const Count = v.pipe(v.number(), v.integer(), v.minValue(0));
const Range = { atLeast: v.optional(Count), atMost: v.optional(Count) };

/** Picks out events of a trace. Every field that is given must match. */
const EventPattern = v.strictObject({
  /** A name in `EventType`, such as `Lock`. */
  event: Text,
  /** The program's name for the node (`res.body`), its label, its kind, or the call that made it. */
  node: v.optional(Text),
  other: v.optional(Text),
  /** The number drawn on the chunk. */
  chunk: v.optional(Count),
  /** A name in the table that the event's value comes from, such as `Pull` or `ZeroCopy`. */
  value: v.optional(Text),
  /** Part of what was printed, thrown, stored or remarked. */
  text: v.optional(Text),
  /** Milliseconds on the run's clock: from `after`, and up to but not including `before`. */
  after: v.optional(Count),
  before: v.optional(Count),
  /** Which of the matches, from 1. By default a moment is the first, and a count takes them all. */
  nth: v.optional(v.union([Count, v.literal("last")])),
});
export type EventPattern = v.InferOutput<typeof EventPattern>;

/** Something that is true or false of a run. Every field that is given must hold. */
const Claim = v.pipe(
  v.strictObject({
    /** These whole lines are printed, in this order, perhaps among others. */
    prints: v.optional(v.array(v.string())),
    /** These lines are printed, and no others. */
    output: v.optional(v.array(v.string())),
    end: v.optional(v.picklist(["finished", "stalled", "error", "limit"])),
    /** Each of these happens, in this order. */
    happens: v.optional(v.array(EventPattern)),
    never: v.optional(v.array(EventPattern)),
    count: v.optional(v.strictObject({ of: EventPattern, ...Range })),
    /** The most bytes that wait in all queues together. */
    held: v.optional(v.strictObject(Range)),
    /** The bytes that arrive at all such nodes together. */
    receives: v.optional(v.strictObject({ node: Text, ...Range })),
    /** The name of the stage that sets the pace of a pipeline. */
    bottleneck: v.optional(Text),
    finding: v.optional(Text),
    /** Kinds or severities. */
    noFinding: v.optional(v.array(Text)),
  }),
  v.check((claim) => Object.keys(claim).length > 0, "A claim must claim something"),
);
export type Claim = v.InferOutput<typeof Claim>;

const Option = v.strictObject({
  /** Saved progress names the option by this. */
  id: Text,
  text: Line,
  /** What the run would show if this option were the right one. */
  if: Claim,
});

const Prediction = v.pipe(
  v.strictObject({ question: Line, options: v.pipe(v.array(Option), v.minLength(2)), answer: Text, why: Line }),
  v.check(({ options, answer }) => options.some(({ id }) => id === answer), "The answer must be an option's id"),
);
export type Prediction = v.InferOutput<typeof Prediction>;

const Goal = v.pipe(
  v.strictObject({
    text: Line,
    /** Calls of `sim.route()`. The goal is judged on a run of its own, where these take the place of the program's. */
    server: v.optional(Text),
    if: v.optional(Claim),
    /** Names of stress scenarios. Each must apply to the program, and find nothing wrong with it. */
    survives: v.optional(v.pipe(v.array(Text), v.nonEmpty())),
  }),
  v.check((goal) => Boolean(goal.if ?? goal.survives), "A goal needs if, survives or both"),
);
export type Goal = v.InferOutput<typeof Goal>;

const Exercise = v.strictObject({ goals: v.pipe(v.array(Goal), v.nonEmpty()), hint: Line, why: Line });
export type Exercise = v.InferOutput<typeof Exercise>;

const Link = v.strictObject({ text: Text, url: v.pipe(v.string(), v.url(), v.startsWith("https://")) });
export type Link = v.InferOutput<typeof Link>;

export const LessonFile = v.pipe(
  v.strictObject({
    title: Text,
    /** One sentence for search engines and link previews. */
    description: Text,
    prose: Paragraphs,
    rules: v.optional(v.array(Text), []),
    /** The level that the picture opens at. */
    level: v.optional(v.picklist(["detail", "flow"]), "detail"),
    /** Shows the run under the standard beside the run under `rules`. */
    sideBySide: v.optional(v.boolean(), false),
    /** A stress scenario to run under, as `--scenario` takes it. */
    scenario: v.optional(Text),
    /** With `rules` or `scenario`, what the lesson says of the run without them. */
    standard: v.optional(Claim),
    prediction: v.optional(Prediction),
    exercise: v.optional(Exercise),
    notes: v.optional(v.array(v.strictObject({ at: EventPattern, text: Line })), []),
    /** The kinds of finding that it explains. Their pages and the lesson's link to each other. */
    findings: v.optional(v.array(Text), []),
    links: v.pipe(v.array(Link), v.nonEmpty()),
  }),
  v.check(({ prediction, exercise }) => !prediction !== !exercise, "Give either a prediction or an exercise"),
);

export const ChapterFile = v.strictObject({ title: Text, summary: Text });

export const GlossaryFile = v.array(
  v.strictObject({ term: Text, meaning: Line, url: v.optional(Link.entries.url), lesson: Text }),
);
export type GlossaryEntry = v.InferOutput<typeof GlossaryFile>[number];

export interface SupportNote {
  /** A sentence, as HTML. */
  text: string;
  /** The feature's page on MDN. */
  url: string;
}

export interface Lesson extends v.InferOutput<typeof LessonFile> {
  /** Its folder's name, without the number. Addresses, embeds and saved progress rely on it. */
  id: string;
  /** This is lesson `number` of the `count` in its chapter. */
  place: { chapter: string; number: number; count: number };
  /** What its programs use that a major browser lacks. */
  support: SupportNote[];
  program: string;
  /** For an exercise. */
  solution?: string;
}

export interface Chapter extends v.InferOutput<typeof ChapterFile> {
  lessons: Lesson[];
}

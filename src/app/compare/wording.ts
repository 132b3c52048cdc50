/** The errors that the platform makes. The standards say which one, and leave its message to each implementation. */
const NAMES =
  "(?:Type|Range|Syntax|Abort|Timeout|InvalidState|DataClone|Network|NotSupported|NotReadable|QuotaExceeded)Error";
const PLATFORM_ERROR = new RegExp(`^(${NAMES}): (.+)$`, "s");
const PRINTED_ERROR = new RegExp(`\\b(${NAMES}): (?!\uFFFC)(.+)`, "g");
/** How each message that the program writes itself begins. */
const OWN_MESSAGE = /(?:Error|Exception)\(\s*(["'`])((?:(?!\1|\$\{).)+)/g;

/**
 * Gives a function that puts a token in place of each message that the platform worded, so that two texts that differ
 * in nothing else come out equal. `errors` are those that the run met, as "TypeError: message".
 */
export function wordingMask(source: string, errors: string[]): (text: string) => string {
  const ownStarts = Array.from(source.matchAll(OWN_MESSAGE), (match) => match[2]);
  const isOwn = (message: string): boolean => ownStarts.some((start) => message.startsWith(start));
  const token = (name: string): string => `\uFFFC${name}\uFFFC`;
  const known = errors
    .flatMap((error) => {
      const match = PLATFORM_ERROR.exec(error);
      return match && !isOwn(match[2]) ? [{ name: match[1], message: match[2] }] : [];
    })
    // One message can quote another.
    .sort((a, b) => b.message.length - a.message.length);

  return (text) =>
    known
      .reduce((masked, { name, message }) => masked.replaceAll(message, token(name)), text)
      // An error that went straight to the console, as by `.catch(console.error)`, was never met.
      .replace(PRINTED_ERROR, (whole, name: string, message: string) =>
        isOwn(message) ? whole : `${name}: ${token(name)}`,
      );
}

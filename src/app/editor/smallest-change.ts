export interface TextChange {
  from: number;
  to: number;
  insert: string;
}

/** The one replacement that turns `old` into `next` and leaves their common ends alone, so the cursor stays put. */
export function smallestChange(old: string, next: string): TextChange {
  const shorter = Math.min(old.length, next.length);
  let head = 0;
  while (head < shorter && old[head] === next[head]) head++;
  let tail = 0;
  while (tail < shorter - head && old[old.length - 1 - tail] === next[next.length - 1 - tail]) tail++;
  return { from: head, to: old.length - tail, insert: next.slice(head, next.length - tail) };
}

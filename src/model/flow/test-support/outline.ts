import type { Flow, LineKind, StackId } from "../types";

const ARROWS: Record<LineKind, string> = { stream: "→", relay: "⇒", call: "⇢" };

/** A Flow as text: a line for each stack, with the stacks that it leads to. */
export function outline({ cards, lines, stacks, stackLines, pipelines }: Flow): string[] {
  const nameOf = (stack: StackId): string => stacks[stack].name;
  return pipelines.flatMap((pipeline) =>
    pipeline.stacks.map((id) => {
      const { subtitle, cards: members } = stacks[id];
      const onward = stackLines.filter(({ from }) => from === id);
      return [
        `${cards[members[0]].role} ${nameOf(id)}`,
        subtitle && `(${subtitle})`,
        members.length > 1 && `×${members.length}`,
        ...onward.map(({ to, lines: [line] }) => `${ARROWS[lines[line].kind]} ${nameOf(to)}`),
      ]
        .filter(Boolean)
        .join(" ");
    }),
  );
}

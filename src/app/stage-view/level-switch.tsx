import type { ReactNode } from "react";
import type { Level } from "../../stage";
import { useApp } from "../store/context";

const LEVELS: { level: Level; name: string; hint: string }[] = [
  { level: "flow", name: "Flow", hint: "A card for each of the program's own stages" },
  { level: "detail", name: "Detail", hint: "Every stream, reader, writer, pipe and tee" },
];

export function LevelSwitch(): ReactNode {
  const shown = useApp((state) => state.shownLevel);
  const setStageOptions = useApp((state) => state.setStageOptions);
  return (
    <div className="level-switch" role="group" aria-label="Level">
      {LEVELS.map(({ level, name, hint }) => (
        <button
          key={level}
          type="button"
          title={hint}
          aria-pressed={level === shown}
          onClick={() => setStageOptions({ level })}
        >
          {name}
        </button>
      ))}
    </div>
  );
}

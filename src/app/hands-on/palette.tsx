import {
  Archive,
  ArrowDownToLine,
  ArrowUpFromLine,
  CloudDownload,
  Hourglass,
  Mail,
  Shuffle,
  type LucideIcon,
} from "lucide-react";
import type { ReactNode } from "react";
import { useApp } from "../store/context";
import { Button } from "../ui/button";
import { HighWaterMarkField } from "./fields";
import { Obstacle } from "./obstacle";
import { useSession, useSessionState, useSurvey } from "./use-session";
import { Outline } from "./writing/outline";
import { partsFor, type Part } from "./writing/parts";

const GROUPS = partsFor(new Outline(""), 0);

/** The parts that an empty stage shows. */
const FIRST_PARTS: Record<string, LucideIcon> = {
  fetch: CloudDownload,
  response: ArrowDownToLine,
  request: Mail,
  source: ArrowUpFromLine,
  gate: Shuffle,
  slow: Hourglass,
  cache: Archive,
};

export function Palette({ onDone }: { onDone: () => void }): ReactNode {
  const survey = useSurvey();
  const isEmpty = useApp((state) => state.source.trim() === "");
  return (
    <>
      {survey && !survey.reach ? (
        <Obstacle survey={survey} />
      ) : (
        <div className="palette">
          {Object.entries(GROUPS).map(([group, parts]) => (
            <div key={group} role="group" aria-label={group}>
              <p className="hands-heading" aria-hidden>
                {group}
              </p>
              {parts.map((part) => (
                <PartButton key={part.id} part={part} onDone={onDone} />
              ))}
            </div>
          ))}
        </div>
      )}
      <div className="palette-foot">
        <HighWaterMarkField />
        {!isEmpty && <StartEmptyButton onDone={onDone} />}
      </div>
    </>
  );
}

export function EmptyStage(): ReactNode {
  const parts = Object.values(GROUPS).flat();
  const busy = useSessionState((state) => state.pending > 0);
  return (
    <div className="hands-empty" aria-busy={busy}>
      <div>
        <h2>Build it by hand</h2>
        <p>
          Pick something to start with, then click it to see what it can do. Each click writes a line of the program.
        </p>
        <div className="hands-starts">
          {parts
            .filter(({ id }) => id in FIRST_PARTS)
            .map((part) => (
              <PartButton key={part.id} part={part} icon={FIRST_PARTS[part.id]} />
            ))}
        </div>
        <p>Or paste your own code into the editor.</p>
      </div>
    </div>
  );
}

function PartButton({ part, icon: Icon, onDone }: { part: Part; icon?: LucideIcon; onDone?: () => void }): ReactNode {
  const session = useSession();
  function add(): void {
    onDone?.();
    void session.add(part.id);
  }
  return (
    <button type="button" className="hands-item palette-part" data-part={part.id} onClick={add}>
      {Icon && <Icon size={20} aria-hidden />}
      <strong>{part.label}</strong> <small>{part.hint}</small>
    </button>
  );
}

function StartEmptyButton({ onDone }: { onDone: () => void }): ReactNode {
  const session = useSession();
  function startEmpty(): void {
    onDone();
    void session.rewrite("");
  }
  return (
    <Button variant="link" title="Undo brings this program back" onClick={startEmpty}>
      Start from an empty program
    </Button>
  );
}

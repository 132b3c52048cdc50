import { useState, type ReactNode } from "react";
import { useSession, useSessionState } from "./use-session";

export function HighWaterMarkField(): ReactNode {
  const session = useSession();
  const highWaterMark = useSessionState((state) => state.settings.highWaterMark);
  const [text, setText] = useState(String(highWaterMark));
  const isValid = (typed: string): boolean => /^\d{1,6}$/.test(typed);

  function onChange(typed: string): void {
    setText(typed);
    if (isValid(typed)) session.configure({ highWaterMark: Number(typed) });
  }

  return (
    <div className="hands-field">
      <label>
        High-water mark
        <input
          className="field"
          type="number"
          min={0}
          max={999_999}
          value={text}
          aria-invalid={!isValid(text)}
          onChange={(event) => onChange(event.target.value)}
        />
      </label>
      {!isValid(text) && <p role="alert">Give a whole number from 0 to 999,999. It is still {highWaterMark}.</p>}
    </div>
  );
}

export function ChunkField(): ReactNode {
  const session = useSession();
  const chunk = useSessionState((state) => state.settings.chunk);
  return (
    <div className="hands-field">
      <label>
        Chunk
        <input
          className="field"
          value={chunk}
          placeholder="numbered"
          onChange={(event) => session.configure({ chunk: event.target.value })}
        />
      </label>
    </div>
  );
}

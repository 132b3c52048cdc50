import type { ReactNode } from "react";

/** Says why there is no picture, under the outline of one: a source, a queue and a reader. */
export function EmptyPicture({ children }: { children: string }): ReactNode {
  return (
    <div className="stage-empty">
      <svg viewBox="0 0 300 64" width="300" aria-hidden>
        <path d="M65 32h30M205 32h30" strokeWidth="6" />
        <rect x="1" y="14" width="64" height="36" rx="18" />
        <rect x="95" y="1" width="110" height="62" rx="8" />
        <rect x="235" y="14" width="64" height="36" rx="8" />
        {[129, 153, 177].map((x) => (
          <rect key={x} x={x} y="23" width="18" height="18" rx="4" strokeDasharray="3 3" />
        ))}
      </svg>
      <p>{children}</p>
    </div>
  );
}

import type { ReactNode } from "react";

/** One stream, teed into two chunks. */
export function Logo(): ReactNode {
  return (
    <svg width="24" height="24" viewBox="0 0 32 32" aria-hidden>
      <rect width="32" height="32" rx="8" fill="var(--accent)" />
      <path
        d="M5 16h6c6 0 4-7 10-7M11 16c6 0 4 7 10 7"
        fill="none"
        stroke="#fff"
        strokeWidth="2.5"
        strokeLinecap="round"
      />
      <path d="M21 6h6v6h-6zM21 20h6v6h-6z" fill="#fff" />
    </svg>
  );
}

import type { ReactNode } from "react";

export function WhatIfView({ children }: { children: ReactNode }): ReactNode {
  return children;
}

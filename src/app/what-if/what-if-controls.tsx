import type { ReactNode } from "react";

export function WhatIfControls(): ReactNode {
  return null;
}

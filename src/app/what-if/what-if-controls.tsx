import { lazy, Suspense, type ReactNode } from "react";
import { afterFirstPaint } from "../ui/after-first-paint";
import { Boundary } from "../ui/boundary";

const HeaderButtons = lazy(() => afterFirstPaint().then(() => import("./header-buttons")));

export function WhatIfControls(): ReactNode {
  return (
    <Boundary name="The rules">
      <Suspense>
        <HeaderButtons />
      </Suspense>
    </Boundary>
  );
}

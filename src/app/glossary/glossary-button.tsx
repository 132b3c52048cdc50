import { BookA } from "lucide-react";
import { lazy, Suspense, useRef, useState, type ReactNode } from "react";
import { Boundary } from "../ui/boundary";
import { IconButton } from "../ui/button";
import type { GlossaryProps } from "./glossary";

const Glossary = lazy(() => import("./glossary"));

export function LazyGlossary(props: GlossaryProps): ReactNode {
  return (
    <Boundary name="The glossary">
      <Suspense>
        <Glossary {...props} />
      </Suspense>
    </Boundary>
  );
}

export function GlossaryButton(): ReactNode {
  const [open, setOpen] = useState(false);
  const button = useRef<HTMLButtonElement>(null);

  function close(): void {
    setOpen(false);
    // The dialog has no trigger to hand the focus back to, and holds on to it until it is gone.
    requestAnimationFrame(() => button.current?.focus());
  }

  return (
    <>
      <IconButton ref={button} variant="quiet" icon={BookA} label="Glossary" onClick={() => setOpen(true)} />
      {open && <LazyGlossary onClose={close} />}
    </>
  );
}

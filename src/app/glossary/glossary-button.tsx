import { BookA } from "lucide-react";
import { lazy, Suspense, useState, type ReactNode } from "react";
import { Boundary } from "../ui/boundary";
import { IconButton } from "../ui/button";
import { useFocusReturn } from "../ui/use-focus-return";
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
  useFocusReturn(open);

  return (
    <>
      <IconButton variant="quiet" icon={BookA} label="Glossary" onClick={() => setOpen(true)} />
      {open && <LazyGlossary onClose={() => setOpen(false)} />}
    </>
  );
}

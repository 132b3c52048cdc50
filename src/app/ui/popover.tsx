import type { Popover as Library } from "radix-ui";
import { useMemo, useState, type ReactElement, type ReactNode } from "react";
import { useRootElement } from "./root";
import { unopened, useOnDemand } from "./use-on-demand";

const load = async (): Promise<typeof Library> => (await import("./popover-library")).Popover;

interface PopoverProps extends Pick<Library.PopoverProps, "open" | "onOpenChange"> {
  label: string;
  /** A Button that opens it. */
  trigger?: ReactElement;
  /** With no trigger, the place on the screen to point at. */
  anchor?: DOMRect;
  side?: "top" | "right" | "bottom" | "left";
  align?: "start" | "center" | "end";
  className?: string;
  onCloseAutoFocus?: (event: Event) => void;
  children: ReactNode;
}

export function Popover({
  label,
  trigger,
  anchor,
  open: givenOpen,
  onOpenChange,
  className = "",
  children,
  ...rest
}: PopoverProps): ReactNode {
  const virtualAnchor = useMemo(() => anchor && { current: { getBoundingClientRect: () => anchor } }, [anchor]);
  const root = useRootElement();
  const [ownOpen, setOwnOpen] = useState(false);
  const open = givenOpen ?? ownOpen;
  const Primitive = useOnDemand(load, open);

  function setOpen(next: boolean): void {
    setOwnOpen(next);
    onOpenChange?.(next);
  }

  if (!Primitive) {
    return trigger && unopened(trigger, "dialog", () => setOpen(true));
  }
  return (
    <Primitive.Root open={open} onOpenChange={setOpen}>
      {trigger && <Primitive.Trigger asChild>{trigger}</Primitive.Trigger>}
      {virtualAnchor && <Primitive.Anchor virtualRef={virtualAnchor} />}
      <Primitive.Portal container={root}>
        <Primitive.Content
          aria-label={label}
          className={`floating popover ${className}`}
          sideOffset={8}
          collisionPadding={8}
          {...rest}
        >
          {children}
        </Primitive.Content>
      </Primitive.Portal>
    </Primitive.Root>
  );
}

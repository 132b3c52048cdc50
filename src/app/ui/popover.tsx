import { Popover as Primitive } from "radix-ui";
import { useMemo, type ReactElement, type ReactNode } from "react";
import { useRootElement } from "./root";

interface PopoverProps extends Pick<Primitive.PopoverProps, "open" | "onOpenChange"> {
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
  open,
  onOpenChange,
  className = "",
  children,
  ...rest
}: PopoverProps): ReactNode {
  const virtualAnchor = useMemo(() => anchor && { current: { getBoundingClientRect: () => anchor } }, [anchor]);
  return (
    <Primitive.Root open={open} onOpenChange={onOpenChange}>
      {trigger && <Primitive.Trigger asChild>{trigger}</Primitive.Trigger>}
      {virtualAnchor && <Primitive.Anchor virtualRef={virtualAnchor} />}
      <Primitive.Portal container={useRootElement()}>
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

import { X } from "lucide-react";
import { Dialog as Primitive } from "radix-ui";
import type { ReactElement, ReactNode } from "react";
import { IconButton } from "./button";
import { useRootElement } from "./root";

interface DialogProps extends Pick<Primitive.DialogProps, "open" | "onOpenChange"> {
  title: string;
  /** A Button that opens it. */
  trigger?: ReactElement;
  className?: string;
  children: ReactNode;
}

export function Dialog({ title, trigger, className = "", children, ...rest }: DialogProps): ReactNode {
  return (
    <Primitive.Root {...rest}>
      {trigger && <Primitive.Trigger asChild>{trigger}</Primitive.Trigger>}
      <Primitive.Portal container={useRootElement()}>
        <Primitive.Overlay className="dialog-overlay" />
        <Primitive.Content className={`floating dialog ${className}`} aria-describedby={undefined}>
          <div className="dialog-head">
            <Primitive.Title>{title}</Primitive.Title>
            <Primitive.Close asChild>
              <IconButton variant="quiet" icon={X} label="Close" />
            </Primitive.Close>
          </div>
          {children}
        </Primitive.Content>
      </Primitive.Portal>
    </Primitive.Root>
  );
}

import { Suspense, useRef, useState, type ComponentType, type ReactNode } from "react";
import { useApp } from "../store/context";
import { Boundary } from "../ui/boundary";
import { Button, type ButtonProps } from "../ui/button";

export interface DialogProps {
  onClose(): void;
}

/** A button whose dialog is loaded only when it is first asked for. */
export function DialogButton({
  dialog: Dialog,
  ...rest
}: ButtonProps & { dialog: ComponentType<DialogProps> }): ReactNode {
  const pause = useApp((state) => state.pause);
  const button = useRef<HTMLButtonElement>(null);
  const [open, setOpen] = useState(false);

  function show(): void {
    pause();
    setOpen(true);
  }

  function close(): void {
    setOpen(false);
    // The dialog holds on to the focus until it has gone.
    setTimeout(() => button.current?.focus());
  }

  return (
    <>
      <Button ref={button} aria-haspopup="dialog" aria-expanded={open} onClick={show} {...rest} />
      {open && (
        <Boundary name="The dialog">
          <Suspense>
            <Dialog onClose={close} />
          </Suspense>
        </Boundary>
      )}
    </>
  );
}

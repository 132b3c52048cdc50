import { Check } from "lucide-react";
import type { DropdownMenu } from "radix-ui";
import { createContext, useContext, useState, type ReactElement, type ReactNode } from "react";
import { useRootElement } from "./root";
import { unopened, useOnDemand } from "./use-on-demand";

const load = async (): Promise<typeof DropdownMenu> => (await import("./menu-library")).DropdownMenu;
const PrimitiveContext = createContext<typeof DropdownMenu | undefined>(undefined);

interface MenuProps {
  /** A Button. */
  trigger: ReactElement;
  align?: "start" | "center" | "end";
  children: ReactNode;
}

export function Menu({ trigger, align = "end", children }: MenuProps): ReactNode {
  const root = useRootElement();
  const [open, setOpen] = useState(false);
  const Primitive = useOnDemand(load, open);
  if (!Primitive) return unopened(trigger, "menu", () => setOpen(true));
  return (
    <Primitive.Root modal={false} open={open} onOpenChange={setOpen}>
      <Primitive.Trigger asChild>{trigger}</Primitive.Trigger>
      <Primitive.Portal container={root}>
        <Primitive.Content className="floating menu" align={align} sideOffset={6} collisionPadding={8}>
          <PrimitiveContext value={Primitive}>{children}</PrimitiveContext>
        </Primitive.Content>
      </Primitive.Portal>
    </Primitive.Root>
  );
}

export function MenuItem(props: DropdownMenu.DropdownMenuItemProps): ReactNode {
  const Primitive = useContext(PrimitiveContext);
  return Primitive && <Primitive.Item className="menu-item" {...props} />;
}

export function MenuCheckbox({ children, ...rest }: DropdownMenu.DropdownMenuCheckboxItemProps): ReactNode {
  const Primitive = useContext(PrimitiveContext);
  if (!Primitive) return null;
  return (
    <Primitive.CheckboxItem className="menu-item" {...rest}>
      <span className="menu-tick">
        <Primitive.ItemIndicator>
          <Check size={14} aria-hidden />
        </Primitive.ItemIndicator>
      </span>
      {children}
    </Primitive.CheckboxItem>
  );
}

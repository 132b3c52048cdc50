import { Moon, Sun } from "lucide-react";
import type { ReactNode } from "react";
import { useApp } from "../store/context";
import { IconButton } from "../ui/button";
import { useResolvedTheme } from "../ui/root";

export function ThemeButton(): ReactNode {
  const setTheme = useApp((state) => state.setTheme);
  const other = useResolvedTheme(useApp((state) => state.theme)) === "dark" ? "light" : "dark";
  return (
    <IconButton
      variant="quiet"
      icon={other === "dark" ? Moon : Sun}
      label={`Switch to the ${other} theme`}
      onClick={() => setTheme(other)}
    />
  );
}

import { X } from "lucide-react";
import type { ReactNode } from "react";
import { useApp } from "../store/context";
import { IconButton } from "../ui/button";
import { SeverityIcon } from "../ui/severity-icon";

export function Notice(): ReactNode {
  const notice = useApp((state) => state.notice);
  const notify = useApp((state) => state.notify);
  if (!notice) return null;
  return (
    <div className="notice" data-severity="warning" role="alert">
      <SeverityIcon severity="warning" />
      <p>{notice}</p>
      <IconButton variant="quiet" icon={X} label="Dismiss" onClick={() => notify(undefined)} />
    </div>
  );
}

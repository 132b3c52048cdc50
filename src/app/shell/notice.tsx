import { X } from "lucide-react";
import type { ReactNode } from "react";
import { useApp } from "../store/context";
import { IconButton } from "../ui/button";
import { SeverityIcon } from "../ui/severity-icon";

export function Notice(): ReactNode {
  const notice = useApp((state) => state.notice);
  const notify = useApp((state) => state.notify);
  return <NoticeBar text={notice} onDismiss={() => notify(undefined)} />;
}

export function NoticeBar({ text, onDismiss }: { text?: string; onDismiss(): void }): ReactNode {
  if (!text) return null;
  return (
    <div className="notice" data-severity="warning" role="alert">
      <SeverityIcon severity="warning" />
      <p>{text}</p>
      <IconButton variant="quiet" icon={X} label="Dismiss" onClick={onDismiss} />
    </div>
  );
}

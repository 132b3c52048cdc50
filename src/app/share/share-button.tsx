import { Link } from "lucide-react";
import { lazy, type ReactNode } from "react";
import { DialogButton } from "./dialog-button";

const ShareDialog = lazy(() => import("./share-dialog"));

export function ShareButton(): ReactNode {
  return (
    <DialogButton dialog={ShareDialog} icon={Link} className="share-button">
      <span className="wide-label">Share</span>
    </DialogButton>
  );
}

import { MousePointerClick } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../ui/button";
import { useSession } from "./use-session";
import { linesOf, type Action } from "./writing/action";

const FIRST_LINE: Action = { call: 'fetch("/film.mp4")', async: true, binds: "res" };

/** For a program that holds nothing that a new line could reach, such as the first visit's. */
export function Invitation(): ReactNode {
  const session = useSession();
  return (
    <div className="hands-invitation">
      <p>Clone, read and cache a response yourself, one click at a time, starting from:</p>
      <code>{linesOf(FIRST_LINE, "plain")}</code>
      <Button variant="primary" icon={MousePointerClick} onClick={() => void session.startOver(FIRST_LINE)}>
        Try it by hand
      </Button>
      <small>Undo brings this program back.</small>
    </div>
  );
}

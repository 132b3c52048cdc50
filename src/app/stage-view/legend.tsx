import { useMemo, type ReactNode } from "react";
import { legend } from "../../stage/legend";
import { useApp } from "../store/context";
import { Button } from "../ui/button";
import { Popover } from "../ui/popover";

export function Legend(): ReactNode {
  return (
    <Popover label="Legend" align="end" className="legend" trigger={<Button variant="quiet">Legend</Button>}>
      <Entries />
    </Popover>
  );
}

function Entries(): ReactNode {
  const level = useApp((state) => state.shownLevel);
  const entries = useMemo(() => legend(level), [level]);
  return (
    <ul tabIndex={0} aria-label="What the picture's parts mean">
      {entries.map(({ sample, text }) => (
        <li key={text}>
          <span aria-hidden ref={(element) => element?.replaceChildren(sample)} />
          {text}
        </li>
      ))}
    </ul>
  );
}

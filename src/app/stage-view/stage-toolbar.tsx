import { Crosshair, Download, FoldHorizontal, Maximize, ZoomIn, ZoomOut } from "lucide-react";
import type { ReactNode } from "react";
import type { Stage } from "../../stage";
import { download } from "../../trace/file/download";
import { useApp } from "../store/context";
import { IconButton } from "../ui/button";
import { Menu, MenuCheckbox, MenuItem } from "../ui/menu";
import { messageOf } from "../ui/message-of";
import { Legend } from "./legend";
import { LevelSwitch } from "./level-switch";
import { PipelineChooser } from "./pipeline-chooser";

const ZOOM_FACTOR = 1.3;
const FOLDINGS = [
  { value: "auto", label: "Fold when the picture is long" },
  { value: true, label: "Fold each transform into one node" },
  { value: false, label: "Show both sides of each transform" },
] as const;

export function StageToolbar(): ReactNode {
  const stage = useApp((state) => (state.analysis ? state.stage : undefined));
  const follow = useApp((state) => state.follow);
  const foldTransforms = useApp((state) => state.foldTransforms);
  const level = useApp((state) => state.shownLevel);
  const setStageOptions = useApp((state) => state.setStageOptions);
  if (!stage) return null;

  return (
    <>
      <LevelSwitch />
      <PipelineChooser stage={stage} />
      <div className="stage-toolbar" role="group" aria-label="View">
        <IconButton
          variant="quiet"
          className="stage-zoom"
          icon={ZoomOut}
          label="Zoom out"
          onClick={() => stage.zoomBy(1 / ZOOM_FACTOR)}
        />
        <IconButton
          variant="quiet"
          className="stage-zoom"
          icon={ZoomIn}
          label="Zoom in"
          onClick={() => stage.zoomBy(ZOOM_FACTOR)}
        />
        <IconButton variant="quiet" icon={Maximize} label="Fit" onClick={() => stage.fit()} />
        <IconButton
          variant="quiet"
          className="stage-follow"
          icon={Crosshair}
          label="Follow the action"
          aria-pressed={follow}
          onClick={() => setStageOptions({ follow: !follow })}
        />
        {level === "detail" && (
          <Menu trigger={<IconButton variant="quiet" icon={FoldHorizontal} label="Fold transforms" />}>
            {FOLDINGS.map(({ value, label }) => (
              <MenuCheckbox
                key={label}
                checked={foldTransforms === value}
                onSelect={() => setStageOptions({ foldTransforms: value })}
              >
                {label}
              </MenuCheckbox>
            ))}
          </Menu>
        )}
        <SaveMenu stage={stage} />
        <Legend />
      </div>
    </>
  );
}

function SaveMenu({ stage }: { stage: Stage }): ReactNode {
  const notify = useApp((state) => state.notify);
  const saveSvg = (): void => download(new Blob([stage.toSvg()], { type: "image/svg+xml" }), "streamscope.svg");
  const savePng = (): Promise<void> =>
    stage.toPng().then(
      (png) => download(png, "streamscope.png"),
      (error: unknown) =>
        notify(`The picture could not be saved as a PNG. ${messageOf(error)} Save it as SVG instead.`),
    );
  return (
    <Menu trigger={<IconButton variant="quiet" icon={Download} label="Save the picture" />}>
      <MenuItem onSelect={saveSvg}>Save as SVG</MenuItem>
      <MenuItem onSelect={savePng}>Save as PNG</MenuItem>
    </Menu>
  );
}

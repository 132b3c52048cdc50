import { lazy, Suspense, useEffect, type ReactNode } from "react";
import { Boundary } from "../ui/boundary";
import { usePage, type Place } from "./page-state";
import { Workbench } from "./workbench";

const SavedContents = lazy(async () => ({ default: (await import("./course-views")).SavedContents }));
const LiveView = lazy(() => import("../live/live-view"));

export function PlaceView(): ReactNode {
  const place = usePage((state) => state.place);
  useEffect(() => {
    document.title = titleOf(place);
  }, [place]);

  if (place?.kind !== "contents" && place?.kind !== "live") return place && <Workbench place={place} />;
  return (
    <Boundary key={place.kind} name={place.kind === "live" ? "The live viewer" : "The course"}>
      <Suspense>{place.kind === "live" ? <LiveView /> : <SavedContents />}</Suspense>
    </Boundary>
  );
}

function titleOf(place: Place | undefined): string {
  if (place?.kind === "lesson") return `${place.lesson.title} · Streamscope`;
  if (place?.kind === "live") return "Live · Streamscope";
  return place?.kind === "contents" ? "Course · Streamscope" : "Streamscope";
}

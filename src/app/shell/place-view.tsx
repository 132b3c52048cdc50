import { lazy, Suspense, useEffect, type ReactNode } from "react";
import { Boundary } from "../ui/boundary";
import { usePage, type Place } from "./page-state";
import { Workbench } from "./workbench";

const SavedContents = lazy(async () => ({ default: (await import("./course-views")).SavedContents }));

export function PlaceView(): ReactNode {
  const place = usePage((state) => state.place);
  useEffect(() => {
    document.title = titleOf(place);
  }, [place]);

  if (place?.kind !== "contents") return place && <Workbench place={place} />;
  return (
    <Boundary name="The course">
      <Suspense>
        <SavedContents />
      </Suspense>
    </Boundary>
  );
}

function titleOf(place: Place | undefined): string {
  if (place?.kind === "lesson") return `${place.lesson.title} · Streamscope`;
  return place?.kind === "contents" ? "Course · Streamscope" : "Streamscope";
}

import type { Series } from "../../api/types";
import type { Chart, Mark } from "../../plots/chart";
import { edgeName } from "./edges";
import type { Recording, RecordingEvidence } from "./types";

function percent(levels: Series): Series {
  return levels.map((level) => (level === null ? null : 100 * level));
}

function marks({ knees, marks_10_90_px }: RecordingEvidence): Mark[] {
  const kneeMarks = percent(knees?.level ?? []).map((y, index): Mark => ({
    x: knees?.place_px[index] ?? null,
    y,
    ink: "second",
    label: "knee",
    isBelow: index === 0,
  }));
  const widthMarks = [10, 90].flatMap((y, index): Mark[] => [
    { y, label: `${y} %`, isBelow: index === 1 },
    { x: marks_10_90_px?.[index] ?? null, y },
  ]);
  return [...widthMarks, ...kneeMarks];
}

function limitMarks(limit: number | undefined): Mark[] {
  return limit === undefined
    ? []
    : [{ y: 100 + limit, ink: "limit", label: `limit < +${limit} %` }];
}

export function profileChart(
  evidence: RecordingEvidence,
  recording: Recording & { limit?: number },
): Chart {
  const { profile, image, image_span_px: span } = evidence;
  const isNamed = recording.edge !== null && recording.low !== null;
  return {
    title: isNamed ? `Blur of ${edgeName(recording)} at ${recording.ppf} PPF` : "Blur",
    caption:
      "The picture is what the following eye sees, on the profile's own scale. 0 % is the level " +
      "that the pixels leave and 100 % the level that they reach, for a trailing edge too.",
    whenEmpty: "No moving edge was found in this recording. The findings say why.",
    isTall: true,
    x: { label: "Distance behind the edge", unit: "px", values: profile.place_px },
    y: { label: "Step", unit: "%" },
    lines: [{ label: "Profile", values: percent(profile.level), ink: "main" }],
    marks: [...marks(evidence), ...limitMarks(recording.limit)],
    strip: image && span ? { source: image, label: "Blur image", span } : undefined,
  };
}

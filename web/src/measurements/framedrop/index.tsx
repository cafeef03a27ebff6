import type { Figure } from "../../figure";
import { significant } from "../../format";
import { gridFigure } from "../../photos/grid-figure";
import type { Measurement } from "../measurement";
import { FramedropPhoto } from "./FramedropPhoto";
import type { FramedropResult } from "./types";

function dropped({ dropped: value, dropped_limit, random }: FramedropResult): Figure {
  return {
    label: random ? "Black stretches" : "Dropped frames",
    value,
    ...(dropped_limit ? { limit: dropped_limit } : { note: "none allowed" }),
  };
}

function rate({ random, rate_hz, min_rate_hz }: FramedropResult): Figure {
  const value = (random ? [min_rate_hz, rate_hz] : [rate_hz]).map((hz) => significant(hz));
  return {
    label: "Refresh rate",
    value: value.join(" or "),
    unit: "Hz",
    note: random ? "at random" : "the maximum",
  };
}

export const framedrop: Measurement<FramedropResult> = {
  title: "Frame drop",
  method:
    "One cell is lit in each frame, so a 1 s exposure shows them all. A cell no brighter than the " +
    "black bars beside it is a dropped frame, unless it lies in the seam where the exposure began " +
    "and ended (Adaptive-Sync Display CTS 8).",
  summary: (result) => [dropped(result)],
  figures: (result) => [
    dropped(result),
    rate(result),
    gridFigure(result, result.random ? "at the mean frame time" : "a cell for each frame"),
  ],
  draw: (view) => <FramedropPhoto {...view} />,
};

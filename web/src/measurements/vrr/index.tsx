import { fixed } from "../../format";
import type { Measurement } from "../measurement";
import type { VrrResult } from "./types";
import { VrrPlots } from "./VrrPlots";

const REQUIREMENT = "must vary";

function behaviour({ variable }: VrrResult): string | null {
  if (variable === null) return null;
  return variable ? "Variable" : "Fixed";
}

function range({ min_hz, max_hz }: VrrResult): string | null {
  return min_hz === null ? null : `${fixed(min_hz, 1)} to ${fixed(max_hz, 1)}`;
}

function rangeU95({ min_hz_u95, max_hz_u95 }: VrrResult): number | null {
  return min_hz_u95 === null || max_hz_u95 === null ? null : Math.max(min_hz_u95, max_hz_u95);
}

const RATE = { unit: "Hz", decimals: 1 };

export const vrr: Measurement<VrrResult> = {
  title: "Variable refresh",
  method:
    "Each refresh leaves a mark in the light, an LCD's sawtooth or an OLED's dip, and a frame lasts " +
    "from one mark to the next. The test passes when those durations really vary " +
    "(Adaptive-Sync Display CTS 3.11.1 and 10.2).",
  summary: (result) => [
    {
      label: "Refresh rate",
      value: range(result),
      u95: rangeU95(result),
      note: REQUIREMENT,
      ...RATE,
    },
  ],
  figures: (result) => [
    { label: "Refresh rate", value: behaviour(result), note: REQUIREMENT },
    { label: "Lowest", value: result.min_hz, u95: result.min_hz_u95, ...RATE },
    { label: "Median", value: result.median_hz, u95: result.median_hz_u95, ...RATE },
    { label: "Highest", value: result.max_hz, u95: result.max_hz_u95, ...RATE },
    {
      label: "Frames",
      value: result.frames,
      note: result.mark ? `marked by a ${result.mark}` : "no mark found",
    },
  ],
  draw: (view) => <VrrPlots {...view} />,
};

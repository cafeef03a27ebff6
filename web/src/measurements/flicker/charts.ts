import { significant } from "../../format";
import type { Chart, Mark } from "../../plots/chart";
import type { FlickerEvidence, FlickerResult } from "./types";

/** The weighting sinks the noise near 60 Hz far below anything of interest. */
const SPECTRUM_FLOOR_DB = -130;

/** Adaptive-Sync Display CTS 6.4. */
const JUDGED_HZ: [number, number] = [3, 65];

function limitMark({ limit_db }: FlickerResult): Mark {
  return { y: limit_db, label: `limit ${significant(limit_db)} dB`, ink: "limit" };
}

export function spectrumChart({ spectrum }: FlickerEvidence, result: FlickerResult): Chart {
  return {
    title: "Spectrum",
    caption:
      "The limit applies to the weighted spectrum between the shaded ends. This is the mean over " +
      "the windows: where their readings differ, its peak is not the figure.",
    whenEmpty: "The capture holds no whole 2 s window.",
    isTall: true,
    x: { label: "Frequency", unit: "Hz", values: spectrum.hz, judged: JUDGED_HZ },
    y: { label: "Level", unit: "dB", floor: SPECTRUM_FLOOR_DB },
    lines: [
      { label: "Weighting", values: spectrum.weight_db, ink: "second", style: "dashed" },
      { label: "Unweighted", values: spectrum.raw_db, ink: "faint", style: "thin" },
      { label: "Weighted", values: spectrum.weighted_db, ink: "main" },
    ],
    marks: [
      { ...limitMark(result), isBelow: true },
      { x: result.frequency_hz, label: `peak at ${significant(result.frequency_hz, 4)} Hz` },
    ],
  };
}

export function windowsChart({ windows }: FlickerEvidence, result: FlickerResult): Chart {
  return {
    title: "Reading of each window",
    caption: "The figure is the mean of these.",
    whenEmpty: "The capture holds no whole 2 s window.",
    x: { label: "Time", unit: "s", values: windows.time_s },
    y: { label: "Flicker", unit: "dB" },
    lines: [{ label: "Reading", values: windows.flicker_db, ink: "main", style: "joined dots" }],
    marks: [limitMark(result)],
  };
}

export function cycleChart({ cycle }: FlickerEvidence): Chart {
  const percent = cycle.level.map((share) => (share === null ? null : 100 * share));
  return {
    title: "One cycle",
    caption: "All periods of the dominant frequency, averaged to remove the noise.",
    whenEmpty: "The light has no steady period above its noise.",
    x: { label: "Time", unit: "ms", values: cycle.time_ms },
    y: { label: "Light", unit: "% of mean" },
    lines: [{ label: "Light", values: percent, ink: "main" }],
    marks: [],
  };
}

export function traceChart({ trace, unit }: FlickerEvidence): Chart {
  return {
    title: "The whole capture",
    caption: "The band spans the least and the greatest sample. Steps or drift show here.",
    whenEmpty: "The capture holds no samples.",
    x: { label: "Time", unit: "s", values: trace.time_s },
    y: { label: "Sensor level", unit: unit ?? "" },
    lines: [
      { label: "Greatest", values: trace.max, ink: "faint", style: "thin" },
      { label: "Least", values: trace.min, ink: "faint", style: "thin" },
      { label: "Mean", values: trace.mean, ink: "main" },
    ],
    band: [0, 1],
    marks: [],
  };
}

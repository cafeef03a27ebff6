import type { Series } from "../../api/types";
import { fixed, tierTitle } from "../../format";
import type { Chart, Line } from "../../plots/chart";
import { judgedTest, limitCaveat, limitWords, testLabel } from "./tests";
import type { HdrEvidence, HdrResult, RiseEdge, TrackingLevel, WhiteRun } from "./types";

const NO_TRACKING = "The table has no tracking readings.";

/** A logarithmic axis has no place for black. */
function litLevels({ tracking }: HdrEvidence): TrackingLevel[] {
  return tracking
    .filter(({ target_cd_m2 }) => target_cd_m2 > 0)
    .sort((one, other) => one.target_cd_m2 - other.target_cd_m2);
}

function targetAxis(levels: TrackingLevel[]): Chart["x"] {
  const values = levels.map(({ target_cd_m2 }) => target_cd_m2);
  return { label: "Target", unit: "cd/m²", isLog: true, values };
}

export function trackingChart(evidence: HdrEvidence): Chart {
  const levels = litLevels(evidence);
  const x = targetAxis(levels);
  const measured = levels.map(({ measured_cd_m2: light }) => (light > 0 ? light : null));
  return {
    title: "PQ tracking",
    caption: "The luminance of each gray against what its code asks for.",
    whenEmpty: NO_TRACKING,
    x,
    y: { label: "Luminance", unit: "cd/m²", isLog: true },
    lines: [
      { label: "ST 2084", values: x.values, ink: "faint", style: "dashed" },
      { label: "Measured", values: measured, ink: "main", style: "joined dots" },
    ],
    marks: [],
  };
}

export function trackingErrorChart(evidence: HdrEvidence, result: HdrResult): Chart {
  const levels = litLevels(evidence);
  const caveat = limitCaveat(judgedTest(result, "tracking"));
  return {
    title: "Tracking error",
    caption: `Grays with no allowance above them are not judged at tier ${tierTitle(result.judged_tier)}.`,
    whenEmpty: NO_TRACKING,
    x: targetAxis(levels),
    y: { label: "Delta-E ITP", unit: "", includes: [0] },
    lines: [
      {
        label: caveat ? `Allowed (${caveat})` : "Allowed",
        values: levels.map(({ limit }) => limit),
        ink: "limit",
        style: "dashed dots",
      },
      {
        label: "Error",
        values: levels.map(({ delta_e_itp }) => delta_e_itp),
        ink: "main",
        style: "joined dots",
      },
    ],
    marks: [],
  };
}

export function whiteChart(run: WhiteRun, result: HdrResult): Chart {
  return {
    title: `${testLabel(run.test)} over time`,
    caption: `Each reading must pass. The limit is tier ${tierTitle(result.judged_tier)}'s.`,
    whenEmpty: "The table has no readings of this test.",
    x: run.timed
      ? { label: "Time", unit: "s", values: run.time_s }
      : { label: "Reading", unit: "", isCount: true, values: run.cd_m2.map((_, at) => at + 1) },
    y: { label: "Luminance", unit: "cd/m²" },
    lines: [{ label: "Reading", values: run.cd_m2, ink: "main", style: "joined dots" }],
    marks: [{ y: run.limit, ink: "limit", label: limitWords(judgedTest(result, run.test)) }],
  };
}

/** The edge's light at `times_ms` after its own 10 % point, by linear interpolation. */
function resampled({ time_ms, percent, t10_ms }: RiseEdge, times_ms: Series): Series {
  return times_ms.map((since) => {
    const time = (since ?? NaN) + (t10_ms ?? 0);
    const after = time_ms.findIndex((each, index) => index > 0 && each !== null && each >= time);
    const [t0, t1] = [time_ms[after - 1], time_ms[after]];
    const [y0, y1] = [percent[after - 1], percent[after]];
    if (t0 == null || t1 == null || y0 == null || y1 == null || time < t0) return null;
    return y0 + ((y1 - y0) * (time - t0)) / (t1 - t0);
  });
}

export function riseChart({ rise }: HdrEvidence, result: HdrResult): Chart {
  const edges = rise?.edges ?? [];
  const [slowest, ...others] = [...edges].sort((a, b) => (b.frames ?? 0) - (a.frames ?? 0));
  const since = (time: number | null | undefined) =>
    time == null ? null : time - (slowest?.t10_ms ?? 0);
  const times_ms = slowest?.time_ms.map(since) ?? [];
  const otherLines = others.map((edge, index): Line => ({
    label: "Other edges",
    values: resampled(edge, times_ms),
    ink: "faint",
    style: "thin",
    isUnlisted: index > 0,
  }));
  const frames = edges.map((edge) => fixed(edge.frames, 2)).join(", ");
  return {
    title: "Rise from black",
    caption: `Frames at 60 Hz: ${frames}; ${limitWords(judgedTest(result, "rise"))}.`,
    whenEmpty: "There is no recording of the rise, or no edge was found in it.",
    isTall: true,
    x: { label: "Time from 10 %", unit: "ms", values: times_ms },
    y: { label: "Step", unit: "%" },
    lines: [...otherLines, { label: "Slowest", values: slowest?.percent ?? [], ink: "main" }],
    marks: [
      { y: 10, label: "10 %" },
      { y: 90, label: "90 %", isBelow: true },
      { x: since(slowest?.t10_ms), y: 10, ink: "second" },
      {
        x: since(slowest?.t90_ms),
        y: 90,
        ink: "second",
        label: `${fixed(slowest?.frames, 2)} frames`,
        isBelow: true,
      },
    ],
  };
}

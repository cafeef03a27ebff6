import { useEvidence } from "../../api/resource";
import { Evidence } from "../../components/Evidence";
import { fixed } from "../../format";
import type { Chart, Mark } from "../../plots/chart";
import { Plot } from "../../plots/Plot";
import type { CaptureView } from "../measurement";
import type { VrrEvidence, VrrResult } from "./types";

function rateMark(hz: number | null, isBelow = false): Mark {
  return { y: hz && 1000 / hz, label: `${fixed(hz, 1)} Hz`, isBelow };
}

function durationsChart({ frames }: VrrEvidence, result: VrrResult): Chart {
  return {
    title: "Frame duration over time",
    caption: "One dot for each frame. A fixed refresh rate gives a level line.",
    whenEmpty: "No refresh could be found in the light.",
    isTall: true,
    x: { label: "Time", unit: "s", values: frames.time_s },
    // From zero, or the timing noise of a fixed rate would fill the plot and look like variation.
    y: { label: "Frame duration", unit: "ms", includes: [0] },
    lines: [{ label: "Duration", values: frames.duration_ms, ink: "main", style: "dots" }],
    marks: result.variable
      ? [rateMark(result.min_hz), rateMark(result.max_hz, true)]
      : [rateMark(result.median_hz)],
  };
}

function excerptChart({ excerpt, unit }: VrrEvidence): Chart {
  return {
    title: "Refreshes found in the light",
    caption: "An excerpt of the cleaned signal. Each dashed line should sit on a refresh.",
    whenEmpty: "The capture is too short for an excerpt.",
    x: { label: "Time", unit: "s", values: excerpt.time_s },
    y: { label: "Sensor level", unit: unit ?? "" },
    lines: [{ label: "Light", values: excerpt.level, ink: "main" }],
    marks: excerpt.marks_s.map((x) => ({ x, ink: "second" })),
  };
}

export function VrrPlots({ sessionId, captureId, result }: CaptureView<VrrResult>) {
  return (
    <Evidence resource={useEvidence<VrrEvidence>(sessionId, captureId)}>
      {(evidence) => (
        <>
          <Plot chart={durationsChart} evidence={evidence} result={result} />
          <Plot chart={excerptChart} evidence={evidence} result={result} />
        </>
      )}
    </Evidence>
  );
}

import { useEvidence } from "../../api/resource";
import { Evidence } from "../../components/Evidence";
import { Panel } from "../../components/Panel";
import { significant } from "../../format";
import { Photographs } from "../../photos/Photographs";
import type { Chart, Line } from "../../plots/chart";
import { Plot } from "../../plots/Plot";
import type { CaptureView } from "../measurement";
import type { JitterEvidence, JitterResult } from "./types";

function durationsChart({ frames, photos }: JitterEvidence, { rate_hz }: JitterResult): Chart {
  const [first] = photos;
  const cells = Array.from({ length: first ? first.rows * first.columns : 0 }, (_, cell) => cell);
  const lines = frames.map(({ cell, duration_ms }, index): Line => ({
    label:
      frames.length === 1 ? "Duration" : index === 0 ? "First photograph" : "Second photograph",
    values: cells.map((each) => duration_ms[cell.indexOf(each)] ?? null),
    ink: index === 0 ? "main" : "second",
    style: index === 0 ? "joined dots" : "dashed dots",
  }));
  const frameMs = rate_hz && 1000 / rate_hz;
  return {
    title: "Frame durations",
    caption: "How long each counted cell was lit, from its light once shading is divided out.",
    whenEmpty: "No cell could be timed.",
    x: { label: "Cell, in drawing order", unit: "", values: cells, isCount: true },
    // A millisecond to each side at least, or noise would fill the plot and look like jitter.
    y: { label: "Duration", unit: "ms", includes: frameMs ? [frameMs - 1, frameMs + 1] : [] },
    lines,
    marks: [{ y: frameMs, label: `${significant(rate_hz)} Hz`, ink: "text" }],
  };
}

export function JitterPhotos(view: CaptureView<JitterResult>) {
  const { sessionId, captureId, result } = view;
  return (
    <Evidence resource={useEvidence<JitterEvidence>(sessionId, captureId)}>
      {(evidence) => (
        <>
          {result.cadence && (
            <Panel title="Cadence">
              <p>{result.cadence}</p>
            </Panel>
          )}
          <Photographs
            view={view}
            photos={evidence.photos}
            caption="Each number is a cell's code, scaled so that the mean light of those counted is 187."
            faultWords="at fault"
            hasColumns
          />
          <Plot chart={durationsChart} evidence={evidence} result={result} />
        </>
      )}
    </Evidence>
  );
}

import { useEvidence } from "../../api/resource";
import { Evidence } from "../../components/Evidence";
import { Plot } from "../../plots/Plot";
import type { CaptureView } from "../measurement";
import { cycleChart, spectrumChart, traceChart, windowsChart } from "./charts";
import { OtherFigures } from "./OtherFigures";
import type { FlickerEvidence, FlickerResult } from "./types";

export function FlickerPlots({ sessionId, captureId, result }: CaptureView<FlickerResult>) {
  return (
    <>
      <Evidence resource={useEvidence<FlickerEvidence>(sessionId, captureId)}>
        {(evidence) => (
          <>
            <Plot chart={spectrumChart} evidence={evidence} result={result} />
            <div class="columns">
              <Plot chart={windowsChart} evidence={evidence} result={result} />
              <Plot chart={cycleChart} evidence={evidence} result={result} />
            </div>
            <Plot chart={traceChart} evidence={evidence} result={result} />
          </>
        )}
      </Evidence>
      <OtherFigures result={result} />
    </>
  );
}

import { useEvidence } from "../../api/resource";
import { Evidence } from "../../components/Evidence";
import { Plot } from "../../plots/Plot";
import type { CaptureView } from "../measurement";
import { riseChart, trackingChart, trackingErrorChart, whiteChart } from "./charts";
import { ColourPatches } from "./ColourPatches";
import { Gamut } from "./Gamut";
import type { HdrEvidence, HdrResult } from "./types";

export function HdrPlots({ sessionId, captureId, result }: CaptureView<HdrResult>) {
  return (
    <Evidence resource={useEvidence<HdrEvidence>(sessionId, captureId)}>
      {(evidence) => (
        <>
          <div class="columns">
            <Gamut gamut={evidence.gamut} result={result} />
            <Plot chart={riseChart} evidence={evidence} result={result} />
          </div>
          <div class="columns">
            <Plot chart={trackingChart} evidence={evidence} result={result} />
            <Plot chart={trackingErrorChart} evidence={evidence} result={result} />
          </div>
          {evidence.over_time.length > 0 && (
            <div class="columns thirds">
              {evidence.over_time.map((run) => (
                <Plot key={run.test} chart={whiteChart} evidence={run} result={result} />
              ))}
            </div>
          )}
          <ColourPatches colors={evidence.colors} result={result} />
        </>
      )}
    </Evidence>
  );
}

import { Panel } from "../../components/Panel";
import { Readouts } from "../../components/Readouts";
import type { Figure } from "../../figure";
import { speedFigure } from "../cmr/speed";
import type { ClearmrEstimate, G2gResult } from "./types";

function figures(estimate: ClearmrEstimate): Figure[] {
  const { cmr, cmr_u95, tier } = estimate;
  return [
    { label: "Estimated CMR", value: cmr, u95: cmr_u95 },
    { label: "Estimated tier", value: tier ?? "None" },
    { label: "Estimated overshoot", value: estimate.max_overshoot_percent, unit: "%", decimals: 1 },
    {
      label: "Estimated undershoot",
      value: estimate.max_undershoot_percent,
      unit: "%",
      decimals: 1,
    },
    speedFigure(estimate),
  ];
}

export function BlurEstimate({ result }: { result: G2gResult }) {
  const { clearmr_estimate: estimate, clearmr_estimate_note: note } = result;
  if (!estimate && !note) return null;
  return (
    <Panel
      title="ClearMR estimate"
      caption="Predicted from these transitions, to screen a panel. It counts towards no verdict: a tier needs high-speed camera recordings."
    >
      {note && <p class="reason">{note}</p>}
      {estimate && <Readouts figures={figures(estimate)} />}
    </Panel>
  );
}

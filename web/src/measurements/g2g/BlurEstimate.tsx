import { Panel } from "../../components/Panel";
import { Readouts } from "../../components/Readouts";
import type { Figure } from "../../figure";
import { speedFigure } from "../cmr/speed";
import type { ClearmrEstimate } from "./types";

function figures(estimate: ClearmrEstimate): Figure[] {
  const { cmr, cmr_u95, tier } = estimate;
  return [
    { label: "Estimated CMR", value: cmr, u95: cmr_u95 },
    { label: "Estimated tier", value: cmr === null ? null : (tier ?? "Below the lowest") },
    speedFigure(estimate),
  ];
}

export function BlurEstimate({ estimate }: { estimate: ClearmrEstimate }) {
  return (
    <Panel
      title="ClearMR estimate"
      caption="Predicted from these transitions, to screen a panel. It counts towards no verdict: a tier needs high-speed camera recordings."
    >
      <Readouts figures={figures(estimate)} />
    </Panel>
  );
}

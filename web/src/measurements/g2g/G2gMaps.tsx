import { useState } from "preact/hooks";
import { Notice } from "../../components/Notice";
import { Panel } from "../../components/Panel";
import { Switch } from "../../components/Switch";
import { sessionLink } from "../../route";
import type { CaptureView } from "../measurement";
import { HeatMap } from "./HeatMap";
import { DELTA_PQ, PERCENT, RESPONSE } from "./layers";
import { TransitionDetail } from "./TransitionDetail";
import { slowest, transitionKey } from "./transitions";
import type { G2gResult, Transition } from "./types";

const EXCURSION_UNITS = { deltaPq: "Delta-PQ", percent: "% of step" };

export function G2gMaps({ sessionId, captureId, result, part }: CaptureView<G2gResult>) {
  const { transitions } = result;
  const [unit, setUnit] = useState<keyof typeof EXCURSION_UNITS>("deltaPq");
  const hasDeltaPq = transitions.some((row) => row.limit_delta_pq !== null);
  const open = part ? transitions.find((row) => transitionKey(row) === part) : slowest(transitions);
  const linkOf = (row: Transition) => sessionLink(sessionId, captureId, transitionKey(row));
  const map = { result, open, linkOf };

  if (transitions.length === 0)
    return <Notice title="No transition was found">The findings say why.</Notice>;
  return (
    <>
      <div class="columns">
        <Panel title="Response time" tools={<span class="muted">10 to 90 %, in ms</span>}>
          <HeatMap {...map} layer={RESPONSE} />
        </Panel>
        <Panel
          title="Overshoot and undershoot"
          tools={
            hasDeltaPq ? (
              <Switch label="Unit" choices={EXCURSION_UNITS} chosen={unit} onChoose={setUnit} />
            ) : (
              <span class="muted">in % of the step</span>
            )
          }
        >
          <HeatMap {...map} layer={hasDeltaPq && unit === "deltaPq" ? DELTA_PQ : PERCENT} />
        </Panel>
      </div>
      {open ? (
        <TransitionDetail
          sessionId={sessionId}
          captureId={captureId}
          row={open}
          isChosen={part !== ""}
        />
      ) : (
        <Notice title={`This capture has no transition ${part}`}>Choose a cell above.</Notice>
      )}
    </>
  );
}

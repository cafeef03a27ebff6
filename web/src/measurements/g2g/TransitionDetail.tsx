import { useEvidence } from "../../api/resource";
import { Detail } from "../../components/Detail";
import { Evidence } from "../../components/Evidence";
import { Panel } from "../../components/Panel";
import { Readouts } from "../../components/Readouts";
import { VerdictBadge } from "../../components/VerdictBadge";
import type { Figure } from "../../figure";
import { Plot } from "../../plots/Plot";
import { transitionChart } from "./chart";
import {
  deltaPqFigure,
  percentFigure,
  responseFigure,
  transitionKey,
  transitionName,
} from "./transitions";
import type { Transition, TransitionEvidence } from "./types";

interface Props {
  sessionId: number;
  captureId: string;
  row: Transition;
  /** False for the transition that the page opens with. */
  isChosen: boolean;
}

function figures(row: Transition): Figure[] {
  const hasDeltaPq = row.delta_pq !== null || row.limit_delta_pq !== null;
  return [
    { ...responseFigure(row), note: row.in_average ? undefined : "not in the average" },
    percentFigure(row),
    ...(hasDeltaPq ? [deltaPqFigure(row)] : []),
    { label: "Repeats", value: row.repeats },
  ];
}

function hint(row: Transition, isChosen: boolean): string | undefined {
  if (!isChosen) return "Choose any cell above to see its trace.";
  const isJudged = row.verdict === "pass" || row.verdict === "fail";
  return isJudged
    ? "The verdict is on the excursion: only the average time has a limit."
    : undefined;
}

export function TransitionDetail({ sessionId, captureId, row, isChosen }: Props) {
  const key = transitionKey(row);
  const resource = useEvidence<TransitionEvidence>(sessionId, `${captureId}/${key}`);
  return (
    <Detail kind="transition" chosen={isChosen ? key : undefined}>
      <Panel
        title={transitionName(row)}
        tools={<VerdictBadge verdict={row.verdict} />}
        caption={hint(row, isChosen)}
      >
        {row.note && <p class="reason">{row.note}</p>}
        <Readouts figures={figures(row)} />
      </Panel>
      <Evidence resource={resource}>
        {(evidence) => <Plot chart={transitionChart} evidence={evidence} result={row} />}
      </Evidence>
    </Detail>
  );
}

import { useMemo } from "preact/hooks";
import { useEvidence } from "../../api/resource";
import { Detail } from "../../components/Detail";
import { Evidence } from "../../components/Evidence";
import { Panel } from "../../components/Panel";
import { Readouts } from "../../components/Readouts";
import { VerdictBadge } from "../../components/VerdictBadge";
import type { Figure } from "../../figure";
import { significant } from "../../format";
import { Plot } from "../../plots/Plot";
import { profileChart } from "./chart";
import { excursionLimit, excursionName } from "./edges";
import type { CmrResult, Recording, RecordingEvidence } from "./types";

interface Props {
  sessionId: number;
  captureId: string;
  result: CmrResult;
  recording: Recording;
  /** False for the recording that the page opens with. */
  isChosen: boolean;
}

const PIXELS = { unit: "px", decimals: 2 };
const MILLISECONDS = { unit: "ms", decimals: 2 };

function figures(row: Recording, limit: number | undefined): Figure[] {
  return [
    { label: "CMR", value: row.cmr, u95: row.cmr_u95 },
    {
      label: excursionName(row.edge),
      value: row.overshoot_percent,
      u95: row.overshoot_percent_u95,
      limit,
      comparison: "below",
      unit: "%",
      decimals: 1,
    },
    { label: "BEW, effective", value: row.bew_e_px, u95: row.bew_e_px_u95, ...PIXELS },
    { label: "BEW, 10 to 90 %", value: row.bew_10_90_px, u95: row.bew_10_90_px_u95, ...PIXELS },
    { label: "BEW, knee to knee", value: row.bew_m_px, u95: row.bew_m_px_u95, ...PIXELS },
    { label: "Frames used", value: row.frames_used },
    { label: "C_m", value: row.c_m, decimals: 3 },
    { label: "r²", value: row.r2, decimals: 3 },
    { label: "MPRT", value: row.mprt_ms, ...MILLISECONDS },
    { label: "BET", value: row.bet_ms, ...MILLISECONDS },
    {
      label: "Measured magnification",
      value: row.measured_scale,
      u95: row.measured_scale_u95,
      decimals: 2,
      note: `stated ${significant(row.scale, 4)}`,
    },
    { label: "Tilt", value: row.tilt_deg, u95: row.tilt_deg_u95, unit: "°", decimals: 2 },
  ];
}

export function RecordingDetail({ sessionId, captureId, result, recording, isChosen }: Props) {
  const index = result.captures.indexOf(recording);
  const resource = useEvidence<RecordingEvidence>(sessionId, `${captureId}/${index}`);
  const limit = excursionLimit(result, recording);
  const limited = useMemo(() => ({ ...recording, limit }), [recording, limit]);
  return (
    <Detail kind="recording" chosen={isChosen ? String(index) : undefined}>
      <Panel
        title="Recording"
        tools={<VerdictBadge verdict={recording.verdict} />}
        caption={isChosen ? undefined : "Choose any recording above to see its profile."}
      >
        <code>{recording.name}</code>
        <Readouts figures={figures(recording, limit)} />
      </Panel>
      <Evidence resource={resource}>
        {(evidence) => <Plot chart={profileChart} evidence={evidence} result={limited} />}
      </Evidence>
    </Detail>
  );
}

import { Notice } from "../../components/Notice";
import { Panel } from "../../components/Panel";
import { sessionLink } from "../../route";
import type { CaptureView } from "../measurement";
import { isOfEdge, recordingKey, worst } from "./edges";
import { EdgeTable } from "./EdgeTable";
import { RecordingDetail } from "./RecordingDetail";
import { type Choice, RecordingLinks } from "./RecordingLinks";
import { TierScale } from "./TierScale";
import type { CmrResult } from "./types";

export function CmrEdges({ sessionId, captureId, result, part }: CaptureView<CmrResult>) {
  const { captures, edges } = result;
  const choice: Choice = {
    open: part ? captures.find((each) => recordingKey(result, each) === part) : worst(captures),
    linkOf: (recording) => sessionLink(sessionId, captureId, recordingKey(result, recording)),
  };
  const strays = captures.filter((recording) => !edges.some((edge) => isOfEdge(recording, edge)));

  return (
    <>
      <TierScale result={result} />
      <div class="columns">
        {[...new Set(edges.map(({ ppf }) => ppf))].map((ppf) => (
          <EdgeTable key={ppf} result={result} ppf={ppf} choice={choice} />
        ))}
      </div>
      {strays.length > 0 && (
        <Panel
          title="Other recordings"
          caption="These are left out of the score. The findings say why."
        >
          <RecordingLinks recordings={strays} choice={choice} />
        </Panel>
      )}
      {choice.open ? (
        <RecordingDetail
          sessionId={sessionId}
          captureId={captureId}
          result={result}
          recording={choice.open}
          isChosen={part !== ""}
        />
      ) : (
        <Notice title={`This capture has no recording ${part}`}>Choose one above.</Notice>
      )}
    </>
  );
}

import { Notice } from "../../components/Notice";
import { Panel } from "../../components/Panel";
import { sessionLink } from "../../route";
import type { CaptureView } from "../measurement";
import { isSameEdge, worst } from "./edges";
import { EdgeTable } from "./EdgeTable";
import { RecordingDetail } from "./RecordingDetail";
import { type Choice, RecordingLinks } from "./RecordingLinks";
import { TierScale } from "./TierScale";
import type { CmrResult } from "./types";

export function CmrEdges({ sessionId, captureId, result, part }: CaptureView<CmrResult>) {
  const { captures, edges } = result;
  // A link holds the name, which still means the same recording once others are added.
  const choice: Choice = {
    open: part ? captures.find(({ name }) => name === part) : worst(captures),
    linkOf: ({ name }) => sessionLink(sessionId, captureId, name),
  };
  const strays = captures.filter((recording) => !edges.some((edge) => isSameEdge(edge, recording)));

  if (captures.length === 0)
    return <Notice title="No recording was found">The findings say why.</Notice>;
  return (
    <>
      <TierScale result={result} />
      <div class="columns">
        {[...new Set(edges.map(({ ppf }) => ppf))].map((ppf) => (
          <EdgeTable key={ppf} result={result} ppf={ppf} choice={choice} />
        ))}
      </div>
      {strays.length > 0 && (
        <Panel title="Other recordings" caption="These are of none of the edges above.">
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

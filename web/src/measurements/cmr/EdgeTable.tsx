import { Panel } from "../../components/Panel";
import { VerdictBadge } from "../../components/VerdictBadge";
import { uncertaintyText } from "../../figure";
import { fixed, withUnit } from "../../format";
import { edgeName, excursionName, isOfEdge } from "./edges";
import { type Choice, RecordingLinks } from "./RecordingLinks";
import type { CmrResult, Edge } from "./types";

interface Props {
  result: CmrResult;
  ppf: number;
  choice: Choice;
}

function EdgeRow({ edge, result, choice }: Omit<Props, "ppf"> & { edge: Edge }) {
  const recordings = result.captures.filter((recording) => isOfEdge(recording, edge));
  const u95 = uncertaintyText({ label: "CMR", value: edge.cmr, u95: edge.cmr_u95 });
  return (
    <tr class={choice.open && isOfEdge(choice.open, edge) ? "open" : undefined}>
      <th scope="row">{edgeName(edge)}</th>
      <td class={edge.cmr === null ? "number" : "number strong"}>{fixed(edge.cmr, 0)}</td>
      <td class="muted">{u95}</td>
      <td class="number">{withUnit(fixed(edge.overshoot_percent, 1), "%")}</td>
      <td>
        <RecordingLinks recordings={recordings} choice={choice} isNumbered />
      </td>
      <td class="quiet">
        {recordings.length > 0 ? (
          <VerdictBadge verdict={edge.verdict} />
        ) : (
          <VerdictBadge verdict="none" noneWords="Missing" />
        )}
      </td>
    </tr>
  );
}

function EdgesOfKind({ kind, ppf, ...rest }: Props & { kind: "leading" | "trailing" }) {
  const edges = rest.result.edges.filter((edge) => edge.ppf === ppf && edge.edge === kind);
  return (
    <tbody>
      <tr class="heading">
        <th scope="col">{kind === "leading" ? "Leading" : "Trailing"}</th>
        <th scope="col" class="number">
          CMR
        </th>
        <td />
        <th scope="col" class="number">
          {excursionName(kind)}
        </th>
        <th scope="col">Recordings</th>
        <th scope="col">Verdict</th>
      </tr>
      {edges.map((edge) => (
        <EdgeRow key={edgeName(edge)} edge={edge} {...rest} />
      ))}
    </tbody>
  );
}

/** Every edge that is expected at one speed, whether it was recorded or not. */
export function EdgeTable(props: Props) {
  const speed = props.result.speeds.find(({ ppf }) => ppf === props.ppf);
  const score = speed?.cmr != null && (
    <span class="muted">
      CMR <strong>{fixed(speed.cmr, 0)}</strong> = √({fixed(speed.leading_cmr, 0)} leading ×{" "}
      {fixed(speed.trailing_cmr, 0)} trailing)
    </span>
  );
  return (
    <Panel title={`Edges at ${props.ppf} PPF`} tools={score}>
      <div class="scrolls">
        <table class="data edges">
          <EdgesOfKind kind="leading" {...props} />
          <EdgesOfKind kind="trailing" {...props} />
        </table>
      </div>
    </Panel>
  );
}

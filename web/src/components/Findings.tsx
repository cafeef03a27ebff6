import type { Finding } from "../api/types";
import { Panel } from "./Panel";

export function FindingTag({ finding }: { finding: Finding }) {
  return (
    <span class={finding.blocking ? "tag blocking" : "tag"} title={finding.message}>
      {finding.blocking && "! "}
      {finding.code.replaceAll("_", " ")}
    </span>
  );
}

export function Findings({ findings }: { findings: Finding[] }) {
  if (findings.length === 0) return null;
  const blocking = findings.filter((finding) => finding.blocking);
  const notes = findings.filter((finding) => !finding.blocking);
  return (
    <Panel
      title="Findings"
      tools={blocking.length > 0 && <span class="muted">! stands in the way of a pass</span>}
    >
      <ul class="findings">
        {[...blocking, ...notes].map((finding, index) => (
          <li key={index}>
            <FindingTag finding={finding} />
            <span>{finding.message}</span>
          </li>
        ))}
      </ul>
    </Panel>
  );
}

import type { AnalysedSession, Capture } from "../api/types";
import { FindingTag } from "../components/Findings";
import { Panel } from "../components/Panel";
import { Table } from "../components/Table";
import { VerdictBadge } from "../components/VerdictBadge";
import { type Figure, limitText, uncertaintyText, valueText } from "../figure";
import { withUnit } from "../format";
import { captureName, measurementOf } from "../measurements";
import { sessionLink } from "../route";

const COLUMNS = ["Capture", "Figure", "Value", "Uncertainty", "Limit", "Verdict", "Findings"];

/** A line for each figure. */
function FigureCells({ figures }: { figures: Figure[] }) {
  const lines = (text: (figure: Figure) => string | undefined) =>
    figures.map((figure) => (
      <div key={figure.label} class="line">
        {text(figure)}
      </div>
    ));
  return (
    <>
      <td class="muted">{lines((figure) => figure.label)}</td>
      <td class="number strong">
        {lines((figure) => withUnit(valueText(figure), figure.unit ?? ""))}
      </td>
      <td class="number muted">{lines(uncertaintyText)}</td>
      <td class="number">{lines((figure) => limitText(figure) || figure.note)}</td>
    </>
  );
}

function Row({ sessionId, capture }: { sessionId: number; capture: Capture }) {
  const figures = capture.result && measurementOf(capture.test).summary(capture.result);
  const oneOfEachCode = new Map(capture.result?.findings.map((each) => [each.code, each]));
  return (
    <tr>
      <th scope="row">
        <a href={sessionLink(sessionId, capture.id)}>{captureName(capture)}</a>
      </th>
      {figures ? <FigureCells figures={figures} /> : <td colSpan={4}>{capture.error}</td>}
      <td class="quiet">
        <VerdictBadge verdict={capture.verdict} />
      </td>
      <td>
        <div class="tags">
          {[...oneOfEachCode.values()].map((finding) => (
            <FindingTag key={finding.code} finding={finding} />
          ))}
        </div>
      </td>
    </tr>
  );
}

/** A table for each test that has captures. */
export function CaptureTables({ session }: { session: AnalysedSession }) {
  const tests = new Set(session.captures.map(({ test }) => test));
  return (
    <>
      {[...tests].map((test) => (
        <Panel key={test} title={measurementOf(test).title}>
          <Table name="captures" columns={COLUMNS}>
            {session.captures
              .filter((capture) => capture.test === test)
              .map((capture) => (
                <Row key={capture.id} sessionId={session.id} capture={capture} />
              ))}
          </Table>
        </Panel>
      ))}
    </>
  );
}

import { Table } from "../../components/Table";
import { VerdictBadge } from "../../components/VerdictBadge";
import { limitText, uncertaintyText, valueText } from "../../figure";
import { withUnit } from "../../format";
import { marginText, testFigure } from "./tests";
import type { HdrTest } from "./types";

const COLUMNS = ["Test", "Value", "Uncertainty", "Limit", "", "Margin", "Verdict", "Note"];

function noteText({ needs, detail, marginal }: HdrTest): string {
  const notes = [marginal && "marginal", detail, needs && `needs ${needs}`];
  return notes.filter(Boolean).join("; ");
}

function Row({ test }: { test: HdrTest }) {
  const { caveat, ...figure } = testFigure(test);
  return (
    <tr class={test.verdict}>
      <th scope="row">{figure.label}</th>
      <td class={figure.value === null ? "number" : "number strong"}>
        {withUnit(valueText(figure), test.unit)}
      </td>
      <td class="number muted">{uncertaintyText(figure)}</td>
      <td class="number">{limitText(figure)}</td>
      <td>{caveat && <span class={`tag ${caveat}`}>{caveat}</span>}</td>
      <td class="number margin">{marginText(test)}</td>
      <td class="quiet">
        <VerdictBadge
          verdict={test.readings === 0 && figure.value === null ? "none" : test.verdict}
          noneWords="Missing"
        />
      </td>
      <td class="muted">{noteText(test)}</td>
    </tr>
  );
}

export function TestTable({ tests }: { tests: HdrTest[] }) {
  return (
    <Table name="tier-tests" columns={COLUMNS}>
      {tests.map((test) => (
        <Row key={test.name} test={test} />
      ))}
    </Table>
  );
}

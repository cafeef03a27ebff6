import { Table } from "../components/Table";
import { fixed, NO_VALUE } from "../format";
import type { Pair, Side } from "./types";
import { markOf, outcomeWords, signed, spread } from "./words";

const COLUMNS = ["Figure", "Unit", "A", "B", "B − A", "Outcome"];

function Value({ side, pair }: { side: Side | null; pair: Pair }) {
  if (!side) {
    return (
      <td class="value">
        {NO_VALUE} <small />
      </td>
    );
  }
  return (
    <td class="value">
      {side.verdict === "fail" && (
        <span class="fails" role="img" aria-label="Fails its limit" title="Fails its limit">
          ✕
        </span>
      )}
      {side.infinite ? "∞" : fixed(side.value, pair.decimals)}{" "}
      <small>{spread(side.value_u95, pair.decimals)}</small>
      {pair.outcome === "not_comparable" && <div class="muted">{side.basis}</div>}
    </td>
  );
}

function Row({ pair }: { pair: Pair }) {
  const place = pair.capture.split("/").slice(1).join("/");
  return (
    <tr class={pair.outcome}>
      <th scope="row">
        {place} <span class={place && "muted"}>{pair.title}</span>
      </th>
      <td class="muted">{pair.unit}</td>
      <Value side={pair.a} pair={pair} />
      <Value side={pair.b} pair={pair} />
      <td class="value difference">
        {signed(pair.difference, pair.decimals)}{" "}
        <small>{spread(pair.difference_u95, pair.decimals)}</small>
      </td>
      <td>
        <span class={markOf(pair) || "muted"}>{outcomeWords(pair)}</span>
      </td>
    </tr>
  );
}

export function PairTable({ pairs }: { pairs: Pair[] }) {
  return (
    <Table name="pairs" columns={COLUMNS}>
      {pairs.map((pair) => (
        <Row key={pair.key} pair={pair} />
      ))}
    </Table>
  );
}

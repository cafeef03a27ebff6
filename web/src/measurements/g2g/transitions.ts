import type { Figure } from "../../figure";
import type { Transition } from "./types";

/** Names a transition in links and in the evidence route. */
export function transitionKey({ from, to }: Transition): string {
  return `${from}-${to}`;
}

export function transitionName({ from, to }: Transition): string {
  return `${from} → ${to}`;
}

export function slowest(transitions: Transition[]): Transition | undefined {
  return [...transitions].sort((a, b) => (b.response_ms ?? 0) - (a.response_ms ?? 0))[0];
}

export function responseFigure(row: Transition): Figure {
  return {
    label: "Response time",
    value: row.response_ms,
    u95: row.response_ms_u95,
    unit: "ms",
    decimals: 2,
  };
}

export function percentFigure(row: Transition): Figure {
  return {
    label: row.to > row.from ? "Overshoot" : "Undershoot",
    value: row.overshoot_percent,
    u95: row.overshoot_percent_u95,
    limit: row.limit_percent,
    unit: "%",
    decimals: 1,
  };
}

export function deltaPqFigure(row: Transition): Figure {
  return {
    label: "Delta-PQ",
    value: row.delta_pq,
    u95: row.delta_pq_u95,
    limit: row.limit_delta_pq,
    unit: "codes",
    decimals: 1,
  };
}

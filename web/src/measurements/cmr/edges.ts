import type { CmrResult, EdgeFigures, Recording } from "./types";

/** The codes that the pixels move between, as "255 → 0" for a trailing edge. */
export function edgeName({ low, high, edge }: EdgeFigures): string {
  return edge === "trailing" ? `${high} → ${low}` : `${low} → ${high}`;
}

export function isSameEdge(a: EdgeFigures, b: EdgeFigures): boolean {
  return a.low === b.low && a.high === b.high && a.edge === b.edge && a.ppf === b.ppf;
}

export function excursionName(edge: EdgeFigures["edge"]): string {
  return edge === "trailing" ? "Undershoot" : "Overshoot";
}

export function excursionLimit({ edges }: CmrResult, recording: Recording): number | undefined {
  return edges.find(({ edge }) => edge === recording.edge)?.limit_percent;
}

/** The recording that most needs a look: one that fails, or else the most blurred. */
export function worst(recordings: Recording[]): Recording | undefined {
  const cmr = (recording: Recording) => recording.cmr ?? Number.MAX_VALUE;
  const blurredFirst = [...recordings].sort((a, b) => cmr(a) - cmr(b));
  return blurredFirst.find(({ verdict }) => verdict === "fail") ?? blurredFirst[0];
}

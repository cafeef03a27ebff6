import type { Verdict } from "../../api/types";
import type { CmrResult, Edge, EdgeFigures, Recording } from "./types";

/** As in src/cmr/score.c: labs round the codes of one luminance differently. */
const SAME_CODE_DISTANCE = 3;

/** The codes that the pixels move between, as "255 → 0" for a trailing edge. */
export function edgeName({ low, high, edge }: EdgeFigures): string {
  return edge === "trailing" ? `${high} → ${low}` : `${low} → ${high}`;
}

/** True for a sample of `edge`, and for a recording that was too poor to be one. */
export function isOfEdge(recording: Recording, edge: Edge): boolean {
  const isNear = (end: "low" | "high") =>
    Math.abs((recording[end] ?? Infinity) - edge[end]) <= SAME_CODE_DISTANCE;
  const isMeant = recording.counted || recording.verdict === "inconclusive";
  const isAlike = recording.edge === edge.edge && recording.ppf === edge.ppf;
  return isMeant && isAlike && isNear("low") && isNear("high");
}

/** Names a recording in links. Unlike its index, this outlasts the adding of others. */
export function recordingKey({ captures }: CmrResult, recording: Recording): string {
  const place = captures.filter(({ name }) => name === recording.name).indexOf(recording);
  return place === 0 ? recording.name : `${recording.name}/${place + 1}`;
}

export function excursionName(edge: EdgeFigures["edge"]): string {
  return edge === "trailing" ? "Undershoot" : "Overshoot";
}

export function excursionLimit({ edges }: CmrResult, recording: Recording): number | undefined {
  return edges.find(({ edge }) => edge === recording.edge)?.limit_percent;
}

/** The recording that most needs a look: one that does not pass, or else the most blurred. */
export function worst(recordings: Recording[]): Recording | undefined {
  const cmr = (recording: Recording) => recording.cmr ?? Number.MAX_VALUE;
  const blurredFirst = [...recordings].sort((a, b) => cmr(a) - cmr(b));
  const first = (wanted: Verdict) => blurredFirst.find(({ verdict }) => verdict === wanted);
  return first("fail") ?? first("inconclusive") ?? blurredFirst[0];
}

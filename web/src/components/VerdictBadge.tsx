import type { Verdict } from "../api/types";

const SIGNS = { pass: "✓", fail: "✕", inconclusive: "?", none: "–" };
const WORDS = { pass: "Pass", fail: "Fail", inconclusive: "Inconclusive", none: "Not judged" };

interface Props {
  verdict: Verdict;
  /** Replaces the words for "none" where there is a better reason. */
  noneWords?: string;
}

/** A sign and a word as well as a colour. */
export function VerdictBadge({ verdict, noneWords = WORDS.none }: Props) {
  return (
    <span class={`verdict ${verdict}`}>
      <span aria-hidden="true">{SIGNS[verdict]}</span>
      {verdict === "none" ? noneWords : WORDS[verdict]}
    </span>
  );
}

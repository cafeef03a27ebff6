import { useState } from "preact/hooks";
import { useComparison } from "../api/resource";
import { Findings } from "../components/Findings";
import { NotFound } from "../components/NotFound";
import { PageHeading } from "../components/PageHeading";
import { Panel } from "../components/Panel";
import { Switch } from "../components/Switch";
import { counted } from "../format";
import { measurementOf } from "../measurements";
import { compareLink, LIST_LINK } from "../route";
import { DifferenceMap } from "./DifferenceMap";
import { PairTable } from "./PairTable";
import { Standings } from "./Standings";
import type { Pair, SessionComparison } from "./types";
import { isJudged } from "./words";

const VIEWS = { headlines: "Headlines", different: "Differences", all: "All figures" };
type View = keyof typeof VIEWS;

const isDifferent = (pair: Pair) => pair.outcome === "different";

const FILTERS: Record<View, (pair: Pair) => boolean> = {
  headlines: (pair) => pair.headline,
  different: isDifferent,
  all: () => true,
};

function Test({ test, pairs, view }: { test: string; pairs: Pair[]; view: View }) {
  const shown = pairs.filter(FILTERS[view]);
  const judged = pairs.filter(isJudged).length;
  const rest = pairs.length > judged ? `; ${pairs.length - judged} more not judged` : "";
  const tally = `${pairs.filter(isDifferent).length} of ${counted(judged, "figure")} different${rest}`;
  return (
    <>
      <Panel title={measurementOf(test).title} tools={<span class="muted">{tally}</span>}>
        {shown.length > 0 && <PairTable pairs={shown} />}
      </Panel>
      {test === "g2g" && (
        <div class="columns">
          <DifferenceMap title="Response time, B − A in ms" name="response_ms" pairs={pairs} />
          <DifferenceMap
            title="Overshoot and undershoot, B − A in % of the step"
            name="overshoot_percent"
            pairs={pairs}
          />
        </div>
      )}
    </>
  );
}

function Figures({ comparison: { figures, counts } }: { comparison: SessionComparison }) {
  const [view, setView] = useState<View>("headlines");
  const tests = [...new Set(figures.map(({ test }) => test))];
  return (
    <>
      <div class="tally">
        <p>
          <strong>
            {counts.different} of {counted(figures.filter(isJudged).length, "figure")}
          </strong>{" "}
          differ by more than their combined 95 % uncertainty.{" "}
          <span class="mark a">A is better in {counts.a_better}</span>{" "}
          <span class="mark b">B is better in {counts.b_better}</span>
          <br />
          <span class="muted">
            Between two captures of one display, chance alone marks up to 1 in 20. ✕ fails its
            limit.
          </span>
        </p>
        <Switch label="Figures to show" choices={VIEWS} chosen={view} onChoose={setView} />
      </div>
      {tests.map((test) => (
        <Test
          key={test}
          test={test}
          pairs={figures.filter((pair) => pair.test === test)}
          view={view}
        />
      ))}
    </>
  );
}

export function ComparePage({ a, b }: { a: number; b: number }) {
  const { data: comparison, error } = useComparison(a, b);
  if (error !== undefined) return <NotFound title="Comparison">{error}</NotFound>;
  if (!comparison) return <p class="loading">Loading the comparison…</p>;
  return (
    <>
      <PageHeading title="Comparison" trail={[{ label: "Sessions", href: LIST_LINK }]}>
        <div class="actions aside">
          <a href={compareLink(b, a)}>Swap A and B</a>
        </div>
      </PageHeading>
      <div class="columns">
        <Standings comparison={comparison} letter="a" id={a} />
        <Standings comparison={comparison} letter="b" id={b} />
      </div>
      <Findings findings={comparison.findings} />
      <Figures comparison={comparison} />
    </>
  );
}

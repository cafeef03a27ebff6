import { Panel } from "../../components/Panel";
import { VerdictBadge } from "../../components/VerdictBadge";
import { tierTitle } from "../../format";
import { sessionLink } from "../../route";
import type { CaptureView } from "../measurement";
import { TestTable } from "./TestTable";
import type { HdrResult, Rung } from "./types";

function standing({ verdict, tests }: Rung): string {
  const count = tests.filter((test) => test.verdict === verdict).length;
  if (verdict === "pass") return "✓ all pass";
  return verdict === "fail" ? `✕ ${count} short` : `? ${count} open`;
}

function NextTier({ result: { next_tier } }: { result: HdrResult }) {
  if (!next_tier?.shortfalls.length) return null;
  return (
    <Panel title={`Short of tier ${tierTitle(next_tier.tier)}`}>
      <TestTable tests={next_tier.shortfalls} />
    </Panel>
  );
}

/** Every tier's standing, the tests of the one that is open, and what keeps the next one away. */
export function TierLadder({ sessionId, captureId, result, part }: CaptureView<HdrResult>) {
  const open = result.ladder.find(({ tier }) => tier === (part || result.judged_tier));
  return (
    <>
      {result.tier !== null && <NextTier result={result} />}
      <Panel
        title="Tier ladder"
        tools={<span class="muted">choose a tier to see its tests</span>}
        caption={
          "A negative margin falls short. A provisional limit, or its method, is not from VESA's " +
          "own text; an overridden one is the lab's."
        }
      >
        <nav class="ladder" aria-label="Tiers">
          {result.ladder.map((rung) => (
            <a
              key={rung.tier}
              href={sessionLink(sessionId, captureId, rung.tier)}
              class={rung.tier === result.tier ? "reached" : rung.verdict}
              aria-current={rung === open}
            >
              <strong>{tierTitle(rung.tier)}</strong> <span>{standing(rung)}</span>
            </a>
          ))}
        </nav>
        {open ? (
          <>
            <h3 class="rung">
              Tests of tier {tierTitle(open.tier)} <VerdictBadge verdict={open.verdict} />
            </h3>
            <TestTable tests={open.tests} />
          </>
        ) : (
          <p class="empty">There is no tier {part}. Choose one above.</p>
        )}
      </Panel>
    </>
  );
}

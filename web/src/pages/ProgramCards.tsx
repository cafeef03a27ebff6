import { useState } from "preact/hooks";
import type { Program } from "../api/types";
import { VerdictBadge } from "../components/VerdictBadge";
import { tierTitle } from "../format";
import { PROGRAMS, tierText } from "./programs";

interface ReasonsProps {
  title: string;
  items: string[];
  isOpen: boolean;
}

/** A longer list starts cut short, so that the captures stay in view. */
const FIRST_REASONS = 5;

function Reasons({ title, items, isOpen }: ReasonsProps) {
  const [isWhole, setWhole] = useState(false);
  if (items.length === 0) return null;
  // The button takes a line, so it never stands for just one.
  const isLong = items.length > FIRST_REASONS + 1;
  const shown = isLong && !isWhole ? items.slice(0, FIRST_REASONS) : items;
  return (
    <details open={isOpen}>
      <summary>
        {title} ({items.length})
      </summary>
      <ul>
        {shown.map((item, index) => (
          <li key={index}>{item}</li>
        ))}
      </ul>
      {isLong && (
        <button class="more" aria-expanded={isWhole} onClick={() => setWhole(!isWhole)}>
          {isWhole ? "Show fewer" : `Show all ${items.length}`}
        </button>
      )}
    </details>
  );
}

function Sought({ program: { sought, tier_sought, verdict } }: { program: Program }) {
  if (tier_sought) return <span class="tag">tier {tierTitle(tier_sought)} sought</span>;
  if (sought !== false || verdict === "none") return null;
  return (
    <span class="tag" title="It does not count for the session's verdict.">
      not sought
    </span>
  );
}

function ProgramCard({ title, program }: { title: string; program: Program }) {
  return (
    <section class={`panel program ${program.verdict}`} aria-label={title}>
      <header>
        <h2>
          {title} <span class="muted">{tierText(program)}</span> <Sought program={program} />
        </h2>
        <VerdictBadge verdict={program.verdict} noneWords="Not tested" />
      </header>
      <Reasons title="Failures" items={program.failures} isOpen />
      <Reasons
        title="Still to capture"
        items={program.missing}
        isOpen={program.failures.length === 0}
      />
    </section>
  );
}

export function ProgramCards({ programs }: { programs: Record<string, Program> }) {
  return (
    <div class="programs">
      {PROGRAMS.map(({ key, title }) => {
        const program = programs[key];
        return program && <ProgramCard key={key} title={title} program={program} />;
      })}
    </div>
  );
}

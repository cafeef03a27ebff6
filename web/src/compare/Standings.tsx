import { SimulatedTag } from "../components/SimulatedTag";
import { VerdictBadge } from "../components/VerdictBadge";
import { tierText } from "../pages/programs";
import { sessionLink } from "../route";
import type { Letter, SessionComparison } from "./types";

interface Props {
  comparison: SessionComparison;
  letter: Letter;
  id: number;
}

/** Which session a letter stands for, and how it does in each program. */
export function Standings({ comparison, letter, id }: Props) {
  const { name, display_name, simulated } = comparison[letter];
  return (
    <section class={`panel standings ${letter}`} aria-label={`Session ${letter.toUpperCase()}`}>
      <header>
        <h2>
          <span class={`mark ${letter}`}>{letter.toUpperCase()}</span>{" "}
          <a href={sessionLink(id)}>{name}</a> {simulated && <SimulatedTag />}
        </h2>
        <span class="muted">{display_name}</span>
      </header>
      <dl class="quiet">
        {Object.values(comparison.programs).map((program) => (
          <div key={program.title}>
            <dt>
              {program.title} {program.different && <span class="tag">differs</span>}
            </dt>
            <dd>
              <VerdictBadge verdict={program[letter].verdict} noneWords="Not tested" />{" "}
              <span class="muted">{tierText(program[letter])}</span>
            </dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

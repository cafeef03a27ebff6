import { Panel } from "../components/Panel";
import { withUnit } from "../format";
import type { Pair } from "./types";
import { isJudged, markOf, outcomeWords, signed, spread } from "./words";

interface Props {
  title: string;
  /** The last part of the figures' keys. */
  name: string;
  pairs: Pair[];
}

/** The deepest tint that leaves a cell's text readable. */
const FULL_SHARE = 45;

function Cell({ pair, top }: { pair: Pair | undefined; top: number }) {
  if (!pair) return <td />;
  const { title, difference, difference_u95, decimals, unit } = pair;
  const size = Math.abs(difference ?? 0);
  const amount = withUnit(
    `${signed(difference, decimals)} ${spread(difference_u95, decimals)}`,
    unit,
  );
  const words = `${title}: ${difference === null ? "" : `${amount}, `}${outcomeWords(pair)}`;
  const digits = size >= 9.95 ? 0 : size >= 0.995 ? 1 : 2;
  return (
    <td
      class={isJudged(pair) ? markOf(pair) || "alike" : "unmeasured"}
      style={{ "--share": `${8 + (FULL_SHARE * size) / top}%` }}
      title={words}
      aria-label={words}
    >
      {isJudged(pair) ? signed(difference, digits) : "?"}
    </td>
  );
}

/** B less A for each transition, by the code that it starts from and the one that it ends at. */
export function DifferenceMap({ title, name, pairs }: Props) {
  const cells = new Map<string, Pair>();
  for (const pair of pairs) {
    const [, transition = "", figure] = pair.key.split("/");
    if (figure === name && /^\d+-\d+$/.test(transition)) cells.set(transition, pair);
  }
  if (cells.size === 0) return null;
  const codes = [...cells.keys()].flatMap((transition) => transition.split("-").map(Number));
  const levels = [...new Set(codes)].sort((low, high) => low - high);
  const top = Math.max(...[...cells.values()].map((pair) => Math.abs(pair.difference ?? 0))) || 1;
  return (
    <Panel
      title={title}
      caption="A letter names the better session. Without one, the difference is within its uncertainty. A hatched cell could not be compared."
    >
      <div class="heat-map differences scrolls">
        <table aria-label={`${title}; rows are the code from, columns the code to`}>
          <thead>
            <tr>
              <td class="corner">from ↓ to →</td>
              {levels.map((to) => (
                <th key={to} scope="col">
                  {to}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {levels.map((from) => (
              <tr key={from}>
                <th scope="row">{from}</th>
                {levels.map((to) => (
                  <Cell key={to} pair={cells.get(`${from}-${to}`)} top={top} />
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Panel>
  );
}

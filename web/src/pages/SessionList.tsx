import { connection, health, sessions } from "../api/live";
import type { ProgramVerdict, SessionRow } from "../api/types";
import { Activity } from "../components/Activity";
import { Notice } from "../components/Notice";
import { PageHeading } from "../components/PageHeading";
import { SimulatedTag } from "../components/SimulatedTag";
import { Table } from "../components/Table";
import { VerdictBadge } from "../components/VerdictBadge";
import { localTime, NO_VALUE } from "../format";
import { compareLink, sessionLink } from "../route";
import { Store, useStore } from "../store";
import { PROGRAMS, tierText } from "./programs";

const COLUMNS = ["Session", "Verdict", ...PROGRAMS.map(({ title }) => title), "Compare", "Updated"];

/** The ids of A and B. It outlasts the page, so that B can be changed after a look. */
const chosen = new Store<number[]>([]);

/** A third choice takes B's place. */
function Choice({ row: { id, name, verdict } }: { row: SessionRow }) {
  const ids = useStore(chosen);
  const place = ids.indexOf(id);
  const toggle = () =>
    chosen.set(place < 0 ? [...ids.slice(0, 1), id] : ids.filter((each) => each !== id));
  return (
    <label class="choice">
      <input
        type="checkbox"
        aria-label={`Compare ${name}`}
        checked={place >= 0}
        disabled={verdict === null}
        onChange={toggle}
      />
      {"AB"[place]}
    </label>
  );
}

function CompareLink() {
  const [a, b] = useStore(chosen);
  return (
    <div class="actions">
      {a !== undefined && b !== undefined ? (
        <a href={compareLink(a, b)}>Compare A and B</a>
      ) : (
        <span class="muted">Tick two sessions to compare them.</span>
      )}
    </div>
  );
}

function ProgramCell({ program }: { program: ProgramVerdict | undefined }) {
  if (!program || program.verdict === "none") return <td class="muted">{NO_VALUE}</td>;
  return (
    <td class="quiet">
      <VerdictBadge verdict={program.verdict} /> <span class="muted">{tierText(program)}</span>
    </td>
  );
}

function Row({ row }: { row: SessionRow }) {
  return (
    <tr>
      <th scope="row">
        <a href={sessionLink(row.id)}>{row.name}</a> {row.simulated && <SimulatedTag />}{" "}
        {!row.folder_present && <span class="tag">folder gone</span>}
        <div class="muted">{row.display_name}</div>
        <Activity session={row} />
      </th>
      <td>{row.verdict && <VerdictBadge verdict={row.verdict} />}</td>
      {PROGRAMS.map(({ key }) => (
        <ProgramCell key={key} program={row.programs?.[key]} />
      ))}
      <td>
        <Choice row={row} />
      </td>
      <td class="muted">
        <time dateTime={row.updated_at}>{localTime(row.updated_at)}</time>
      </td>
    </tr>
  );
}

function NoSessions({ watch }: { watch: string | null | undefined }) {
  return (
    <Notice title="No sessions yet">
      {watch ? (
        <p>
          Copy a capture folder into <code>{watch}</code>, and it appears here.
        </p>
      ) : (
        <p>
          Start the daemon with <code>--watch FOLDER</code> to analyse the capture folders in it, or
          with <code>--demo</code> to look at simulated ones.
        </p>
      )}
      <p>A capture folder holds any of these:</p>
      <pre>
        {"my-display/flicker/static-60-center.wav\nmy-display/vrr/sdr.wav\nmy-display/g2g/loop.wav"}
      </pre>
    </Notice>
  );
}

export function SessionList() {
  const rows = useStore(sessions);
  const watch = useStore(health)?.watch;
  const isOffline = useStore(connection) === "offline";
  return (
    <>
      <PageHeading title="Sessions">
        {rows && rows.length > 1 && <CompareLink />}
        {watch && (
          <span class="muted aside">
            Watching <code>{watch}</code>
          </span>
        )}
      </PageHeading>
      {!rows && !isOffline && <p class="loading">Loading the sessions…</p>}
      {rows?.length === 0 && <NoSessions watch={watch} />}
      {rows && rows.length > 0 && (
        <div class="panel">
          <Table name="sessions" columns={COLUMNS}>
            {rows.map((row) => (
              <Row key={row.id} row={row} />
            ))}
          </Table>
        </div>
      )}
    </>
  );
}

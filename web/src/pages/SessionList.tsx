import { connection, health, sessions } from "../api/live";
import type { ProgramVerdict, SessionRow } from "../api/types";
import { Activity } from "../components/Activity";
import { Notice } from "../components/Notice";
import { PageHeading } from "../components/PageHeading";
import { SimulatedTag } from "../components/SimulatedTag";
import { Table } from "../components/Table";
import { VerdictBadge } from "../components/VerdictBadge";
import { localTime, NO_VALUE } from "../format";
import { sessionLink } from "../route";
import { useStore } from "../store";
import { PROGRAMS, tierText } from "./programs";

const COLUMNS = ["Session", "Verdict", ...PROGRAMS.map(({ title }) => title), "Updated"];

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

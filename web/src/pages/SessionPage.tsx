import { API } from "../api/client";
import type { AnalysedSession, Finding } from "../api/types";
import { Activity } from "../components/Activity";
import { Findings } from "../components/Findings";
import { Notice } from "../components/Notice";
import { PageHeading } from "../components/PageHeading";
import { Panel } from "../components/Panel";
import { SimulatedTag } from "../components/SimulatedTag";
import { VerdictBadge } from "../components/VerdictBadge";
import { LIST_LINK } from "../route";
import { CaptureTables } from "./CaptureTables";
import { EdidFacts } from "./EdidFacts";
import { ProgramCards } from "./ProgramCards";
import { SessionFacts } from "./SessionFacts";

function UnusedFiles({ files }: { files: string[] }) {
  if (files.length === 0) return null;
  return (
    <Panel
      title="Unused files"
      caption="These change no result. If one is a capture, check its folder and its name."
    >
      <ul class="files">
        {files.map((file) => (
          <li key={file}>
            <code>{file}</code>
          </li>
        ))}
      </ul>
    </Panel>
  );
}

function Logos({ logos = [] }: { logos?: string[] }) {
  if (logos.length === 0) return null;
  return (
    <p class="logos">
      <span class="muted">Meets the limits for</span>
      {logos.map((logo) => (
        <span key={logo} class="verdict pass">
          {logo}
        </span>
      ))}
    </p>
  );
}

function Conditions({ findings }: { findings: Finding[] }) {
  if (findings.length === 0) return null;
  return (
    <section class="panel conditions" aria-label="Test conditions">
      <h2>Check the test conditions</h2>
      {findings.map(({ message }) => (
        <p key={message}>{message}</p>
      ))}
    </section>
  );
}

const isCondition = ({ code }: Finding) => code === "conditions";

export function SessionPage({ session }: { session: AnalysedSession }) {
  return (
    <>
      <PageHeading title={session.name} trail={[{ label: "Sessions", href: LIST_LINK }]}>
        <VerdictBadge verdict={session.verdict} />
        {session.simulated && <SimulatedTag />}
        <div class="actions aside">
          <a href={`${API}/sessions/${session.id}/report.html`}>Open report</a>
          <a href={`${API}/sessions/${session.id}/report.pdf`} download>
            Download PDF
          </a>
        </div>
      </PageHeading>
      <SessionFacts session={session} />
      <Activity session={session} />
      {!session.folder_present && (
        <Notice title="The capture folder is gone">These are its last results.</Notice>
      )}
      <Logos logos={session.logos} />
      <Conditions findings={session.findings.filter(isCondition)} />
      <ProgramCards programs={session.programs} />
      <Findings findings={session.findings.filter((finding) => !isCondition(finding))} />
      {session.edid && <EdidFacts edid={session.edid} />}
      <CaptureTables session={session} />
      <UnusedFiles files={session.unused_files} />
    </>
  );
}

import type { AnalysedSession, Calibration, Capture } from "../api/types";
import { Activity } from "../components/Activity";
import { Findings } from "../components/Findings";
import { Notice } from "../components/Notice";
import { PageHeading } from "../components/PageHeading";
import { Readouts } from "../components/Readouts";
import { SimulatedTag } from "../components/SimulatedTag";
import { VerdictBadge } from "../components/VerdictBadge";
import { uncertaintyText } from "../figure";
import { counted, quantity } from "../format";
import { captureName, captureTitle, measurementOf } from "../measurements";
import { LIST_LINK, sessionLink } from "../route";

interface Props {
  session: AnalysedSession;
  capture: Capture;
  /** What the link has after the capture's id. */
  part: string;
}

function Neighbours({ session, capture }: Omit<Props, "part">) {
  const index = session.captures.indexOf(capture);
  const previous = session.captures[index - 1];
  const next = session.captures[index + 1];
  return (
    <nav class="neighbours aside" aria-label="Other captures">
      {previous && <a href={sessionLink(session.id, previous.id)}>← {captureName(previous)}</a>}
      {next && <a href={sessionLink(session.id, next.id)}>{captureName(next)} →</a>}
    </nav>
  );
}

function Sources({ files }: { files: string[] }) {
  return (
    <details class="sources muted" open={files.length === 1}>
      <summary>Read from {counted(files.length, "file")}</summary>
      <code>{files.join(", ")}</code>
    </details>
  );
}

function Profile({ calibration }: { calibration: Calibration }) {
  const { name, serial, date, due, u95_percent } = calibration;
  const details = [
    serial && `serial ${serial}`,
    date && `calibrated ${date}`,
    due && `due ${due}`,
    u95_percent && `±\u00a0${quantity(u95_percent, "%", 3)}`,
  ];
  return (
    <p class="muted">
      Calibration profile <strong>{name}</strong>
      {details.filter(Boolean).map((detail) => ` · ${detail}`)}
    </p>
  );
}

/** The frame that the pages of all tests share. */
export function CapturePage({ session, capture, part }: Props) {
  const measurement = measurementOf(capture.test);
  const { result } = capture;
  const figures = result ? measurement.figures(result) : [];
  const trail = [
    { label: "Sessions", href: LIST_LINK },
    { label: session.name, href: sessionLink(session.id) },
  ];
  return (
    <>
      <PageHeading title={captureTitle(capture)} trail={trail}>
        <VerdictBadge verdict={capture.verdict} />
        {session.simulated && <SimulatedTag />}
        <Neighbours session={session} capture={capture} />
      </PageHeading>
      <p class="method">
        {measurement.method}
        {figures.some(uncertaintyText) && " Each ± is a 95\u00a0% uncertainty."}
      </p>
      <Activity session={session} />
      {result ? (
        <>
          <Readouts figures={figures} isMain />
          {result.calibration && <Profile calibration={result.calibration} />}
          {result.sensor_calibration && <Profile calibration={result.sensor_calibration} />}
          <Findings findings={result.findings} />
          {measurement.draw({
            sessionId: session.id,
            captureId: capture.id,
            files: capture.files,
            chosenCorners: session.chosen_corners,
            result,
            part,
          })}
        </>
      ) : (
        <Notice title="This capture could not be read" isError>
          {capture.error}
        </Notice>
      )}
      <Sources files={capture.files} />
    </>
  );
}

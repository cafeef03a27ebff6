export type Verdict = "pass" | "fail" | "inconclusive" | "none";

/** Points of a plot; null where there is no value. */
export type Series = (number | null)[];

export interface Finding {
  code: string;
  message: string;
  blocking: boolean;
}

/** What the result of every test has. */
export interface Result {
  verdict: Verdict;
  findings: Finding[];
}

export interface ProgramVerdict {
  verdict: Verdict;
  tier: string | number | null;
}

export interface Program extends ProgramVerdict {
  missing: string[];
  failures: string[];
}

export interface Capture {
  id: string;
  test: string;
  files: string[];
  verdict: Verdict;
  result: Result | null;
  error: string | null;
}

/** In a photograph's pixels; [0, 0] is the middle of the top-left one. */
export type Point = [x: number, y: number];

export interface ChosenCorners {
  file: string;
  corners: Point[];
  /** False once the file is another photograph. */
  applies: boolean;
}

export interface SessionStatus {
  id: number;
  name: string;
  state: "queued" | "running" | "done" | "failed";
  path: string;
  updated_at: string;
  error: string | null;
  folder_present: boolean;
}

export interface SessionRow extends SessionStatus {
  verdict: Verdict | null;
  display_name: string | null;
  simulated: boolean;
  programs: Record<string, ProgramVerdict> | null;
}

export interface AnalysedSession extends SessionStatus, Result {
  simulated: boolean;
  cts: string;
  display: { name: string | null; min_hz: number | null; max_hz: number | null };
  bench: { ambient_c: number | null; gray127_cd_m2: number | null; dark: number | null };
  programs: Record<string, Program>;
  captures: Capture[];
  unused_files: string[];
  chosen_corners: ChosenCorners[];
}

export type Session = SessionStatus | AnalysedSession;

export interface Progress {
  id: number;
  stage: string;
  fraction: number;
}

export interface Health {
  version: string;
  watch: string | null;
}

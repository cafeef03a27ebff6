export type Verdict = "pass" | "fail" | "inconclusive" | "none";

/** Points of a plot; null where there is no value. */
export type Series = (number | null)[];

export interface Finding {
  code: string;
  message: string;
  blocking: boolean;
}

/** The profile of the instrument that a result was measured with. */
export interface Calibration {
  name: string;
  serial: string | null;
  date: string | null;
  due: string | null;
  u95_percent: number | null;
}

/** What the result of every test has. */
export interface Result {
  verdict: Verdict;
  findings: Finding[];
  calibration?: Calibration | null;
  /** The photosensor's, where `calibration` is a colorimeter's. */
  sensor_calibration?: Calibration | null;
}

export interface ProgramVerdict {
  verdict: Verdict;
  tier: string | number | null;
}

export interface Program extends ProgramVerdict {
  /** Whether it counts for the session's verdict. An older nitbench stored neither of these. */
  sought?: boolean;
  tier_sought?: string | null;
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

export interface Edid {
  name: string | null;
  maker: string;
  serial: string | null;
  width: number | null;
  height: number | null;
  range_source: string | null;
  ranges: { source: string; min_hz: number; max_hz: number }[];
  increase_ms: number | null;
  decrease_ms: number | null;
  claims_hdr: boolean;
  max_luminance: number | null;
  full_screen_luminance: number | null;
  hdr_average_luminance: number | null;
  hdr_min_luminance: number | null;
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
  /** These three are absent from a session that an older nitbench stored. */
  hdr_cts?: string;
  edid?: Edid | null;
  logos?: string[];
  display: { name: string | null; min_hz: number | null; max_hz: number | null };
  bench: {
    ambient_c: number | null;
    gray127_cd_m2: number | null;
    dark: number | null;
    warmup_min?: number | null;
  };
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

import type { ComponentChildren } from "preact";
import type { ChosenCorners, Result } from "../api/types";
import type { Figure } from "../figure";

export interface CaptureView<R extends Result> {
  sessionId: number;
  captureId: string;
  files: string[];
  chosenCorners: ChosenCorners[];
  result: R;
  /** What the link has after the capture's id, such as a heat map's cell; or empty. */
  part: string;
}

/** All that the dashboard knows about one test. */
export interface Measurement<R extends Result = Result> {
  title: string;
  /** How the figure is measured, in a sentence or two. */
  method: string;
  /** The figures that decide the verdict, for the capture's row on the session page. */
  summary(result: R): Figure[];
  /** The figures at the top of the capture's page, the main one first. */
  figures(result: R): Figure[];
  /** The evidence below them. */
  draw(view: CaptureView<R>): ComponentChildren;
}

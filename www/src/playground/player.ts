import { Signal } from "../app/signal";

/** Every measure of one scheme so far, by its CSV column name. */
export type Measures = Record<string, number | null>;

/** How far the run has come. */
export interface Progress {
  time: number;
  finished: boolean;
  /** The scenario's measures, then the second scheme's if there is one. */
  measures: Measures[];
}

/** Drives the simulation of the current place. */
export const player = {
  playing: new Signal(false),
  /** While true, nothing is simulated or drawn. */
  asleep: new Signal(false),
  progress: new Signal<Progress | null>(null),
  play() {},
  pause() {},
  step() {},
  reset() {},
  seek(_time: number) {},
};

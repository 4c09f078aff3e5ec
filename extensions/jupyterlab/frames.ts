/** What `replay` sends to the front end. Notebooks store it, so a change of its form needs a new media type. */
export const REPLAY_TYPE = 'application/vnd.proofbook.replay.v1+json';

/** Ordinary outputs, by media type. The front end draws them with its own renderers and its own sanitizer. */
export type Bundle = Readonly<Record<string, string>>;

export interface Frame {
  /** How many moves have been made. */
  readonly step: number;
  readonly caption: Bundle;
  readonly proof: Bundle;
  readonly graph: readonly Bundle[];
}

export interface Replay {
  /** The moves of the whole transformation. The frames may show only some of them. */
  readonly steps: number;
  readonly frames: readonly Frame[];
}

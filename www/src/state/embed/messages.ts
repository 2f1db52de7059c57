// The messages between a host page and an embed, as docs/embedding.md describes them.

/** Every message carries this as `hopcache`, which tells it from other scripts' messages. */
export const PROTOCOL = 1;

/** The name that `<hop-cache src>` gives its frame, so that the frame asks it for the file. */
export const RELAYED = "hop-cache-src";

/** What a host can ask. With an `id`, it gets a `done` message in reply. */
export type Command = { id?: number } & (
  | { type: "set"; values: Record<string, string | number | boolean> }
  | { type: "seek"; time: number }
  | { type: "play" | "pause" | "step" | "reset" | "hello" }
  | { type: "file"; bytes?: Uint8Array; error?: string }
);

/** The run so far. */
export interface Metrics {
  time: number;
  finished: boolean;
  playing: boolean;
  /** Every measure by its CSV column's name. */
  measures: Record<string, number | null>;
  /** The same for the second scheme, if there is one. */
  versus: Record<string, number | null> | null;
}

/** How the scene stands with its exercise. */
export interface Standing {
  /** `pending` until the run has finished, and `not-allowed` while there are departures. */
  verdict: "pending" | "met" | "not-met" | "not-allowed";
  /** With each measure's value so far. */
  targets: {
    measure: string;
    bound: ">=" | "<=";
    limit: number;
    value: number | null;
    met: boolean;
  }[];
  /** The keys that an answer may change. */
  allowed: string[];
  /** The keys that this one has changed although it may not. */
  departures: string[];
}

/** What an embed tells its host. */
export type Report =
  | ({ type: "metrics" } & Metrics)
  | ({ type: "goal"; link: string } & Standing)
  | { type: "ready" | "change"; link: string }
  | { type: "height"; height: number }
  | { type: "done"; id?: number; error?: string }
  | { type: "error"; message: string }
  | { type: "file" };

/** The message in `event`, if it is one of ours and `sender` sent it. */
export function received<Message>(event: MessageEvent, sender: Window | null): Message | undefined {
  return sender && event.source === sender && event.data?.hopcache === PROTOCOL
    ? event.data
    : undefined;
}

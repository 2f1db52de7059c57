import { Signal } from "./signal";

/** A message above the page, with the ways on from it. Choosing one dismisses the message. */
export interface Notice {
  /** A new notice replaces the one with the same topic. */
  topic: string;
  tone: "info" | "warn" | "bad";
  title: string;
  text: string;
  actions?: { label: string; run: () => void }[];
  /** Whether it answers an action that may be far down the page, and so floats over the page. */
  floats?: boolean;
}

export const notices = new Signal<Notice[]>([]);

export function notify(notice: Notice) {
  notices.value = [...notices.value.filter(({ topic }) => topic !== notice.topic), notice];
}

export function dismiss(topic: string) {
  notices.value = notices.value.filter((notice) => notice.topic !== topic);
}

/** The text of anything thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

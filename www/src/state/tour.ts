import { Signal } from "./signal";

/** The guided start, while it is open. It is in no link, so that it never covers a shared one. */
export const tour = new Signal<{ showsResults: boolean } | null>(null);

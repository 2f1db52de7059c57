import { type Command, PROTOCOL, type Report, received } from "./messages";

/** Whether another page holds this one in a frame. */
export const framed = parent !== self;

/** Any origin will do: a frame's parent never changes, and it chose what the frame shows. */
export function tellHost(report: Report) {
  parent.postMessage({ hopcache: PROTOCOL, ...report }, "*");
}

/** Listens to the page that holds the frame, and to no other window. */
export function listenToHost(listener: (command: Command) => void) {
  addEventListener("message", (event) => {
    const command = received<Command>(event, parent);
    if (command) listener(command);
  });
}

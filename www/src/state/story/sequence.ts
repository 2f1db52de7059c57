// A story as a sequence diagram: a lane for each node involved, and its events as rows in time.

import type { Ending, FrameKind, Picture, TraceEvent } from "../../../pkg/core";
import { count } from "../format";
import { wayTo } from "./carriers";
import { LOSSES } from "./freshness";
import { type Hop, isAnswer, isMissed, type Message, type Of } from "./hops";
import { type Story, type Tone, toneOf } from "./story";
import { CAUSES, MESSAGES, shortened } from "./words";

export interface Row {
  /** Seconds since the request was made. */
  time: number;
  step: number;
  /** Where an arrow starts, or where something happens. */
  node: number;
  /** Where its arrows point. */
  to: number[];
  shape: "arrow" | "broadcast" | "miss" | "loss" | "remark";
  label: string;
  tone: Tone | Ending | "frame";
}

export interface Sequence {
  lanes: number[];
  rows: Row[];
  /** Whether its hops can be unfolded into frames. */
  hasFrames: boolean;
  /** The transmissions that are left out: those of other nodes, and those beyond the last row. */
  omitted: number;
}

/** Answers and floods bring in further nodes only while there are no more lanes than this. */
const ROOMY = 9;
const MOST_LANES = 40;
const MOST_ROWS = 600;

const FRAMES: Record<FrameKind, string> = { rts: "RTS", cts: "CTS", data: "data", ack: "ACK" };

export function sequenceOf(story: Story, unfolded: boolean, picture?: Picture): Sequence {
  const hops = story.steps.flatMap((step) => [...step.hops, ...step.asides]);
  const lanes = lanesOf(story, hops);
  const isShown = ({ node, to }: Row) => [node, ...to].every((it) => lanes.includes(it));
  const claimed = new Set<TraceEvent>(hops.flatMap(({ frames }) => frames));
  const all = story.steps.flatMap(({ events, hops, asides }, step) => {
    const sent = new Map([...hops, ...asides].map((hop) => [hop.send as TraceEvent, hop]));
    return events.flatMap((event) => {
      const hop = sent.get(event);
      const isLoose = unfolded && event.type === "frame" && !claimed.has(event);
      const marks = hop
        ? marksOfHop(hop, unfolded, lanes, picture)
        : isLoose
          ? [markOfFrame(event)]
          : marksOf(event, story);
      return marks.map((mark) => ({ ...mark, step, time: mark.time - story.start, hop }));
    });
  });
  const shown = all.filter(isShown);
  const end = shown.splice(-1);
  const rows = shown.sort((a, b) => a.time - b.time).slice(0, MOST_ROWS);
  const drawn = new Set(rows.flatMap(({ hop }) => hop ?? []));
  // Where no time passes on the clock, a far answer can take longer than the request.
  const place =
    end[0]?.tone === "failed"
      ? -1
      : rows.findIndex(({ time }) => time > (end[0]?.time ?? 0) + 1e-9);
  rows.splice(place < 0 ? rows.length : place, 0, ...end);
  return { lanes, rows, hasFrames: claimed.size > 0, omitted: hops.length - drawn.size };
}

/** The asker, then the ways of its messages, then as many of the bystanders as have room. */
function lanesOf(story: Story, hops: Hop[]): number[] {
  const lanes = new Set([story.node]);
  const add = (nodes: number[], most: number) => {
    if (new Set([...lanes, ...nodes]).size <= most) for (const node of nodes) lanes.add(node);
  };
  const wayOf = ({ hops }: Message) => hops.flatMap(({ send }) => [send.from, ...send.to]);
  const messages = [...new Set(hops.map(({ message }) => message))];
  const floods = messages.filter(({ hops }) => hops[0]?.send.broadcast);
  const unicasts = messages.filter((message) => !floods.includes(message));
  const answers = unicasts.filter(({ kind }) => isAnswer(kind));
  const isCarried = story.steps.some(({ subject }) => subject === "carry");
  if (isCarried) for (const node of carriersOf(story)) add([node], MOST_LANES);
  for (const message of unicasts.filter(({ kind }) => !isAnswer(kind))) {
    for (const node of wayOf(message)) add([node], isCarried ? ROOMY : MOST_LANES);
  }
  for (const step of story.steps.filter(
    ({ subject, hops }) => hops.length === 0 && subject !== "carry",
  ))
    add(step.nodes, MOST_LANES);
  for (const { origin } of floods) add([origin], MOST_LANES);
  for (const [index, answer] of answers.entries()) {
    add(wayOf(answer).reverse(), index === 0 ? MOST_LANES : ROOMY);
  }
  for (const flood of floods) add(wayOf(flood), ROOMY);
  return [...lanes];
}

/** Those who took the request to the holder that served it, and those who brought the item back. */
function carriersOf({ node, steps }: Story): number[] {
  const events = steps.flatMap((step) => step.events);
  const back = wayTo(node, true, events);
  return [...wayTo(back[0] ?? node, false, events), ...back];
}

const CARRIAGE = { taken: "carries", dropped: "no room for", cleared: "lets go of" };

type Mark = Omit<Row, "step">;

function marksOfHop(hop: Hop, unfolded: boolean, lanes: number[], picture?: Picture): Mark[] {
  const { time, from: node, to, kind, broadcast } = hop.send;
  const [tone, label] = [toneOf(hop.message, picture), MESSAGES[kind]];
  if (broadcast) {
    const heard = `${label}, new to ${to.length > 0 ? count(to.length, "node") : "nobody"}`;
    const shown = to.filter((it) => lanes.includes(it));
    return [{ time, node, to: shown, shape: "broadcast", label: heard, tone }];
  }
  if (!unfolded || hop.frames.length === 0) {
    return [{ time, node, to, shape: isMissed(hop) ? "miss" : "arrow", label, tone }];
  }
  let tries = 0;
  return hop.frames.map((frame) => {
    const mark = markOfFrame(frame);
    const opens = frame.frame === hop.frames[0]?.frame;
    tries = frame.frame === "ack" && frame.received ? 0 : tries + Number(opens);
    const retry = opens && tries > 1 ? `, try ${tries}` : "";
    return { ...mark, label: mark.label + retry, ...(frame.frame === "data" && { tone }) };
  });
}

function markOfFrame({ time, frame, kind, from, to, received }: Of<"frame">): Mark {
  const label = frame === "data" ? `data: ${MESSAGES[kind]}` : FRAMES[frame];
  return { time, node: from, to: [to], shape: received ? "arrow" : "miss", label, tone: "frame" };
}

function marksOf(event: TraceEvent, { ending, summary }: Story): Mark[] {
  if (!("node" in event)) return [];
  const at = (label: string, tone: Row["tone"] = "answer", shape: Row["shape"] = "remark") => [
    { time: event.time, node: event.node, to: [], shape, label, tone },
  ];
  switch (event.type) {
    case "ask":
      return at(`wants item ${event.item}`, "search");
    case "retry":
      return at("asks again", "search");
    case "carry":
      return at(`${CARRIAGE[event.news]} the ${event.is_item ? "item" : "request"}`);
    case "drop":
      return at(
        `${MESSAGES[event.kind]} lost: ${CAUSES[event.cause].label.toLowerCase()}`,
        "failed",
        "loss",
      );
    case "cache":
      return event.decision === "stored" ? at("keeps a copy", "cache") : at("keeps no copy");
    case "copy":
      return at(`copy ${LOSSES.includes(event.news) ? "dropped: " : ""}${event.news}`);
    case "note":
      return at(shortened(event.text, 26));
    case "death":
      return at("drained", "failed");
    case "served":
    case "failed":
      return at(`${event.type}: ${summary.toLowerCase()}`, ending);
    default:
      return [];
  }
}

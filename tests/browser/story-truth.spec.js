// No step of a story tells or draws what has not happened by then. These tests need no browser.

import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import {
  catalogue,
  describeScenario,
  initSync,
  LiveRun,
  Look,
  Simulation,
} from "../../www/pkg/lab.js";
import { span } from "../../www/src/state/format.ts";
import { serviceOn } from "../../www/src/state/run/service.ts";
import { holdersAt, momentOf, pictureAt, reportAt } from "../../www/src/state/story/moment.ts";
import { sequenceOf } from "../../www/src/state/story/sequence.ts";
import { storyOf } from "../../www/src/state/story/story.ts";

initSync({ module: readFileSync("www/pkg/lab_bg.wasm") });

const optionsOf = (key) =>
  catalogue()
    .settings.find((it) => it.key === key)
    .kind.options.map(({ name }) => name);

/** Small, fast and busy, so that routes break, frames collide and caches turn over. */
const WORLD = {
  nodes: 24,
  "area.width": 1000,
  "area.height": 600,
  "mobility.pause": 0,
  "mobility.speed_max": 30,
  "workload.interval": 6,
  "items.count": 30,
  "cache.size": 3,
  policy: "lru",
  warmup: 40,
  duration: 900,
};
const SCHEMES = [
  { protocol: "direct" },
  { protocol: "simple-search", battery: 0.6 },
  { protocol: "lce", "updates.interval": 30, consistency: "validate" },
  { protocol: "ixp", "updates.interval": 30, consistency: "ttl", "consistency.ttl": 20 },
];
/** The ideal channel refuses these. */
const ON_A_CLOCK = [
  { protocol: "direct", "radio.loss": 0.5, "link.attempts": 2 },
  { protocol: "simple-search", range: 130, timeout: 60, "retry.interval": 6 },
];
const CARRYING = [
  { protocol: "wait" },
  { protocol: "spray", "radio.loss": 0.3, "link.attempts": 1, "buffer.size": 4 },
  { protocol: "epidemic", "retry.interval": 20 },
].map((it) => ({ ...it, range: 90, timeout: 60, "workload.interval": 60, "sources.count": 1 }));
const SELFISH = {
  protocol: "direct",
  range: 500,
  "class.mean.count": 24,
  "class.mean.relays": false,
};
const STORIES_EACH = 12;

const isEnd = ({ type }) => type === "served" || type === "failed";

/** Each scheme on a channel, under each routing that the channel has. */
function scenariosOn(channel) {
  const scenario = (settings) => ({
    preset: "young",
    values: Object.fromEntries(
      Object.entries({ ...WORLD, channel, ...settings }).map(([key, value]) => [key, `${value}`]),
    ),
    traces: [],
  });
  const routes = describeScenario(scenario({})).applying.includes("routing");
  const routings = routes ? optionsOf("routing").map((routing) => ({ routing })) : [{}];
  return routings
    .flatMap((routing) => SCHEMES.map((scheme) => ({ ...scheme, ...routing })))
    .concat(SELFISH, channel === "ideal" ? [] : [...ON_A_CLOCK, ...CARRYING])
    .map((settings, seed) => scenario({ ...settings, seed: seed + 1 }));
}

/** Steps through requests as the page does, many of them failures. */
function* storiesOf(scenario) {
  const service = serviceOn(LiveRun);
  service.load([scenario], WORLD.duration, 1);
  const base = {
    budget: 1e9,
    drops: false,
    fresh: true,
    pictures: 1,
    mostLinks: 1e4,
    readings: true,
    node: null,
    item: null,
  };
  service.advance({ ...base, until: WORLD.warmup });
  for (let count = 0; count < STORIES_EACH; count++) {
    const follow = { ending: [undefined, "failed", "cache", "failed"][count % 4] };
    const { samples, pictures, time } = service.advance({
      ...base,
      until: Infinity,
      stepping: 0,
      follow,
    });
    const [events] = samples[0].stories;
    if (!events) return;
    const story = storyOf(events, 0, pictures[0]);
    if (follow.ending) expect(story.ending).toBe(follow.ending);
    const rest = {
      ...base,
      until: Math.ceil(time * 1000) / 1000,
      node: story.node,
      item: story.item,
    };
    const frameAt = (since) =>
      service.advance({ ...rest, earlier: { start: story.from, time: since } });
    yield { story, events, picture: pictures[0], clock: time, frameAt };
  }
}

/** What is wrong with a step's words and lines, given the events so far. */
function faultsOf({ text, lines, events: own }, past, isLast) {
  const happened = (type, is, among = own) => among.some((it) => it.type === type && is(it));
  const named = (pattern) => [...text.matchAll(pattern)].map((match) => Number(match[1]));
  const arrived = ({ from, to }) =>
    happened("receive", (it) => it.from === from && it.node === to) ||
    happened("send", (it) => it.broadcast && it.from === from && it.to.includes(to));
  const sent = ({ from, to }) => happened("send", (it) => it.from === from && it.to.includes(to));
  const reached = new Set(own.flatMap((it) => (it.broadcast ? it.to : [])));
  const checks = {
    "draws what was not sent": lines.every(sent),
    "draws an arrival": lines.every((line) => !line.arrives || arrived(line)),
    "tells of an arrival": named(/hops? to \w+ (\d+)/g).every((node) =>
      happened("receive", (it) => it.node === node),
    ),
    "tells of a loss": named(/is lost at \w+ (\d+)/g).every((node) =>
      happened("drop", (it) => it.node === node),
    ),
    "hides a loss": / lost/.test(text) === happened("drop", () => true),
    "tells of a copy": named(/(\d+) keeps a copy/g).every((node) =>
      happened("cache", (it) => it.node === node && it.decision === "stored"),
    ),
    "tells of a carrier": named(/(\d+), which will carry/g).every((node) =>
      happened("carry", (it) => it.node === node && it.news === "taken"),
    ),
    "tells of a retry": /still lacks/.test(text) <= happened("retry", () => true),
    "tells of a reach": named(/reaches (\d+) /g).every((nodes) => nodes <= reached.size),
    "tells of a search before":
      !/no reply/i.test(text) || happened("send", (it) => it.kind === "route-request", past),
    "tells the ending": /request (is served|fails)/.test(text) === isLast,
  };
  return Object.keys(checks)
    .filter((name) => !checks[name])
    .map((name) => `${name}: ${text}`);
}

for (const channel of optionsOf("channel")) {
  test(`on the channel ${channel}, no step tells or draws what has not happened by then`, () => {
    const [faults, subjects, texts] = [[], new Set(), []];
    for (const scenario of scenariosOn(channel)) {
      const truth = new Simulation({ preset: scenario.preset, ...scenario.values });
      for (const { story, events, picture, clock, frameAt } of storiesOf(scenario)) {
        const [end, { node, item, steps }] = [events.find(isEnd), story];
        const ordered = [...events.filter((it) => it !== end), end];
        const check = (name, holds) =>
          holds || faults.push(`${name}: request ${story.request}, seed ${scenario.values.seed}`);
        check(
          "reorders",
          steps.flatMap((it) => it.events).every((it, at) => it === ordered[at]),
        );
        let told = 0;
        for (const [index, step] of steps.entries()) {
          told += step.events.length;
          const [past, isLast] = [ordered.slice(0, told), index === steps.length - 1];
          subjects.add(step.subject);
          texts.push(step.text);
          faults.push(...faultsOf(step, past, isLast));
          if (isLast) break;
          const otherwise = { ...end, type: "failed", cause: "late", time: end.time + 1 };
          check(
            "words depend on what follows",
            index === 0 ||
              storyOf([...past, otherwise], 0, picture).steps[index].text === step.text,
          );

          const moment = momentOf(story, index, clock);
          const { earlier, pictures, readings } = frameAt(moment.since);
          truth.runUntil(moment.since);
          const since = past.filter(({ time }) => time >= moment.since);
          const stored = since.filter((it) => it.decision === "stored").map((it) => it.node);
          const possible = [...truth.holders(item), ...stored];
          const map = pictureAt(moment, earlier.pictures[0], pictures[0], Look.Drained);
          const holders = [...holdersAt(moment, item, earlier.readings[0].holders)];
          const report = reportAt(moment, earlier.readings[0].report, readings[0].report);
          const drawn = map.labels.flatMap(({ items }, node) =>
            items.includes(item) ? [node] : [],
          );
          const isDead = (node) =>
            truth.inspect(node).status === "drained" ||
            past.some((it) => it.type === "death" && it.node === node);
          check("gives the ending away", moment.ending === undefined);
          check(
            "shows a copy early",
            holders.every((it) => possible.includes(it)),
          );
          check(
            "shows a copy late",
            stored.every((it) => holders.includes(it)),
          );
          check("map and inspector differ", drawn.join() === holders.join());
          check(
            "node and item differ",
            report.cache.some((it) => it.item === item) === holders.includes(node),
          );
          check(
            "shows a death early",
            map.looks.every((look, node) => look !== Look.Drained || isDead(node)),
          );
        }
        const arrivals = events.filter((it) => it.type === "receive");
        const arrows = sequenceOf(story, false, picture).rows.filter(
          ({ shape }) => shape === "arrow",
        );
        check(
          "the diagram has a lost message arrive",
          arrows.every((row) =>
            arrivals.some((it) => it.from === row.node && it.node === row.to[0]),
          ),
        );
      }
      truth.free();
    }
    expect(faults).toEqual([]);
    expect([...subjects]).toEqual(
      expect.arrayContaining(["search", "ack", "data", "keep", "validation", "drop"]),
    );
    const tells = (words) => texts.some((text) => words.test(text));
    expect(tells(/is selfish/)).toBe(true);
    expect([...subjects].includes("retry") && [...subjects].includes("carry")).toBe(
      channel !== "ideal",
    );
    expect(tells(/lost at .* faded/)).toBe(channel !== "ideal");
    expect(tells(/lost at .* collided/)).toBe(channel === "wifi");
  });
}

test("a step that runs out of time just as its request ends still gives the story", () => {
  const service = serviceOn(LiveRun);
  service.load(scenariosOn("ideal").slice(0, 1), WORLD.duration, 1);
  const order = { until: Infinity, budget: -1, stepping: 0, pictures: 0, node: null, item: null };
  let frame = service.advance({ ...order, fresh: true, follow: {} });
  while (!frame.arrived) frame = service.advance(order);
  expect(frame.samples[0].stories).toHaveLength(1);
});

test("a request that is lost, made again and answered hours later reads that way", () => {
  const asked = { request: 0, node: 0, item: 7 };
  const send = (time, kind, from, to) => ({
    type: "send",
    time,
    kind,
    from,
    to: [to],
    broadcast: false,
    hop: 1,
    energy_uj: 100,
  });
  const hop = (time, kind, from, node) => [
    send(time, kind, from, node),
    { type: "receive", time, kind, from, node, hop: 1 },
  ];
  const story = storyOf(
    [
      { type: "ask", time: 10, ...asked },
      send(10.0001, "request", 0, 1),
      send(10.0002, "request", 0, 1),
      { type: "drop", time: 10.0002, kind: "request", node: 0, cause: "stale" },
      send(7510.0002, "request", 0, 1),
      ...hop(7510.0003, "request", 0, 1),
      ...hop(7510.0043, "data", 1, 0),
      {
        type: "served",
        time: 7510.0043,
        ...asked,
        outcome: "source",
        provider: 1,
        hops: 1,
        latency_ms: 7500004.3,
      },
    ],
    0,
    { nodes: 1, labels: [] },
  );
  expect(story.steps.map(({ text }) => text)).toEqual([
    "Node 0 wants item 7, and does not have it.",
    "Node 0 tries 2 times to send the request to source 1, but it does not arrive. The request is lost at node 0, because the route was missing or out of date.",
    "After 2 h 5 min, node 0 sends the request again. It travels 1 hop to source 1, with 1 retry.",
    "Source 1 sends the item, which travels 1 hop to node 0.",
    "The request is served by source 1 in 2 h 5 min. It cost 5 transmissions and 500 µJ.",
  ]);
  expect([1, 2].map((step) => momentOf(story, step, 7510.0043).since)).toEqual([9.999, 7510]);
});

test("times read well from microseconds to days", () => {
  expect([0.000128, 0.0009996, 0.0214, 2, 125, 3599.9, 200000].map(span)).toEqual([
    "128 µs",
    "1.00 ms",
    "21.4 ms",
    "2.00 s",
    "2 min 5 s",
    "1 h",
    "2 d 8 h",
  ]);
});

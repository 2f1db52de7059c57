// The field's terms in plain words, for a reader who knows none of the papers.

export const GLOSSARY = {
  "ad hoc network":
    "Devices that talk by radio with no mast or router between them. Each passes on the others’ messages.",
  node: "A device that moves about, asks for items and passes on the others’ messages.",
  source: "The way to the internet, such as an access point. It has every item.",
  cache: "A node’s small store of items that it fetched before. Other nodes may be served from it.",
  hop: "One radio transmission, from a node to its neighbour. More hops take more time and energy.",
  flood: "To pass a message to all neighbours, who pass it to theirs, until a limit of hops.",
  evict: "To throw an item out of a full cache, to make room for another.",
  policy: "The rule by which a cache decides what to keep and what to throw out.",
  protocol: "The rules by which nodes find an item and pass it on.",
  zone: "The nodes near to a node: its neighbours, unless the zone’s radius is raised.",
  index: "A node’s list of which other nodes hold which items.",
  replica: "A copy that a node fetches ahead of time, because it expects it to be wanted.",
  partition: "A split in the network: no chain of radio links joins the two parts.",
  ceiling:
    "The most that this protocol could expect to serve here, if the caches within its reach always held the best items, for free. Another protocol may pass it. There is none where requests wait while links change.",
  "time to live": "How long a copy is trusted after it left the source. Then it is dropped.",
  "invalidation report":
    "A list of the items that have changed, which the source sends to all nodes.",
  "warm-up": "The first part of a run, which is not measured because the caches start empty.",
  "timed channel":
    "A model of the air in which each hop takes time, so that requests can wait and links can break. Messages never collide.",
  deadline:
    "How long a request may wait for its item before it fails. The form calls it the request timeout.",
  buffer:
    "Where a node keeps the requests and items that it carries for others. It is not its cache.",
  "summary vector":
    "A list of what a node carries. Two nodes swap theirs when they meet, to send only what the other lacks.",
  beacon: "A short message that a node sends at intervals, so that others notice that it is near.",
  "contact trace":
    "A record of which devices were in reach of each other, and when. It has no positions.",
  shadowing:
    "Walls and hills make some links weaker, and others stronger, than their length suggests.",
  fading:
    "Echoes make a signal’s strength change from one frame to the next, so that some frames are lost.",
  ETX: "Expected transmissions: how many tries a link takes on average. Routing by it prefers good links to few hops.",
  class: "Some of the nodes, with settings of their own, such as buses among walkers.",
  selfish:
    "Said of a node that asks for items, but does not pass on others’ messages or share its cache.",
  churn: "Nodes switching off and on again by chance, as phones do.",
  Γ: "Γ (gamma) is the fewest hops that an item must have come for a node to keep a copy. It spaces copies out.",
  TDS: "TDS stands for Time and Distance Sensitive: policies that weigh how far an item came, and when.",
} as const;

const FORMS = Object.keys(GLOSSARY).join("|");

/** Finds a term, also in its plural or as a verb. The term itself is the first group. */
export const TERMS = new RegExp(`(?<![\\p{L}_])(${FORMS})(?:e?s|ed|ing)?(?![\\p{L}_])`, "giu");

/** The glossary's entry for a term that `TERMS` has found, in whichever case. */
export function entryFor(found: string) {
  return Object.entries(GLOSSARY).find(([name]) => name.toLowerCase() === found.toLowerCase());
}

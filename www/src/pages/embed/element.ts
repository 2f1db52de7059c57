// `<hop-cache>`, built by itself as hop-cache.js. It runs in the host page and wraps the frame.

import {
  type Command,
  type Metrics,
  PROTOCOL,
  RELAYED,
  type Report,
  received,
  type Standing,
} from "../../state/embed/messages";
import { fetchScenario } from "../../state/link/fetch";

const script = document.currentScript ?? document.querySelector('script[src*="hop-cache.js"]');
const site = new URL("index.html", (script as HTMLScriptElement).src);

const OPTIONS = ["panels", "controls", "autoplay", "theme"];

/** Enough for the default panels, so that the host page moves little when the frame has loaded. */
const FIRST_HEIGHT = 720;

interface Call {
  command: Command;
  resolve: () => void;
  reject: (error: Error) => void;
}

class HopCache extends HTMLElement {
  static observedAttributes = ["link", "src", "label", "sandbox", ...OPTIONS];

  /** The latest metrics, or null before the first. */
  metrics: Metrics | null = null;
  /** The latest word on the link's exercise, or null without one. */
  goal: Standing | null = null;
  /** The address that opens what the embed shows now, or null until it is ready. */
  currentLink: string | null = null;

  #root = this.attachShadow({ mode: "open" });
  #frame?: HTMLIFrameElement;
  #calls = new Map<number, Call>();
  #lastId = 0;
  #loadDue = false;

  /** Changes settings and restarts the run. Rejects, changing nothing, if one is refused. */
  set = (values: Record<string, string | number | boolean>) => this.#call({ type: "set", values });
  play = () => this.#call({ type: "play" });
  pause = () => this.#call({ type: "pause" });
  step = () => this.#call({ type: "step" });
  reset = () => this.#call({ type: "reset" });
  seek = (time: number) => this.#call({ type: "seek", time });

  connectedCallback() {
    this.style.display ||= "block";
    addEventListener("message", this.#receive);
    this.attributeChangedCallback();
  }

  disconnectedCallback() {
    removeEventListener("message", this.#receive);
    this.currentLink = null;
  }

  /** Several attributes that change together load the frame once. */
  attributeChangedCallback() {
    this.currentLink = this.metrics = this.goal = null;
    if (this.#loadDue) return;
    this.#loadDue = true;
    queueMicrotask(() => {
      this.#loadDue = false;
      if (this.isConnected) this.#load();
    });
  }

  #load() {
    const frame = document.createElement("iframe");
    frame.title = this.getAttribute("label") ?? "Hopcache simulation";
    frame.allow = "clipboard-write";
    frame.loading = this.#calls.size > 0 ? "eager" : "lazy";
    if (this.hasAttribute("src")) frame.name = RELAYED;
    const sandbox = this.getAttribute("sandbox");
    if (sandbox !== null) frame.sandbox.value = `allow-scripts ${sandbox}`;
    frame.src = `${site.href}#${this.#fragment()}`;
    const height = this.#frame?.style.height ?? `${FIRST_HEIGHT}px`;
    Object.assign(frame.style, { display: "block", width: "100%", border: "0", height });
    this.#root.replaceChildren(frame);
    this.#frame = frame;
  }

  #fragment() {
    const file = this.#file();
    const link = this.getAttribute("link")
      ?.trim()
      .replace(/^[^#]*#/, "");
    const given = OPTIONS.filter((key) => this.hasAttribute(key));
    const value = (key: string) => this.getAttribute(key) || (key === "autoplay" ? "1" : "");
    // An attribute wins over the same key in the link.
    const replaced = ["embed", ...given, ...(file ? ["open"] : [])];
    const kept = (link ?? (file ? "v=1" : "v=1&preset=lim"))
      .split("&")
      .filter((pair) => !replaced.some((key) => pair.startsWith(`${key}=`)));
    const options = given.map((key) => `${key}=${encodeURIComponent(value(key))}`);
    const open = file ? [`open=${encodeURIComponent(file.href)}`] : [];
    return ["embed=1", ...options, ...kept, ...open].join("&");
  }

  #file() {
    const src = this.getAttribute("src");
    return src === null ? null : new URL(src, document.baseURI);
  }

  #call(command: Command): Promise<void> {
    const id = ++this.#lastId;
    if (this.#frame) this.#frame.loading = "eager";
    return new Promise((resolve, reject) => {
      this.#calls.set(id, { command: { ...command, id }, resolve, reject });
      if (this.currentLink !== null) this.#send({ ...command, id });
    });
  }

  /** A sandboxed frame has no origin to name. */
  #frameOrigin = "*";

  #send(command: Command) {
    this.#frame?.contentWindow?.postMessage({ hopcache: PROTOCOL, ...command }, this.#frameOrigin);
  }

  #receive = (event: MessageEvent) => {
    const report = received<Report>(event, this.#frame?.contentWindow ?? null);
    if (!report || ![site.origin, "null"].includes(event.origin)) return;
    this.#frameOrigin = event.origin === "null" || site.protocol === "file:" ? "*" : site.origin;
    if (report.type === "height") this.#fit(report.height);
    else if (report.type === "done") this.#settle(report.id ?? 0, report.error);
    else if (report.type === "file") void this.#relayFile();
    else this.#announce(report);
  };

  #fit(height: number) {
    if (this.#frame) this.#frame.style.height = `${height}px`;
  }

  #settle(id: number, error?: string) {
    const call = this.#calls.get(id);
    this.#calls.delete(id);
    if (error) call?.reject(new Error(error));
    else call?.resolve();
  }

  /** The host fetches the file that it named itself, so that its server needs no CORS headers. */
  async #relayFile() {
    const file = this.#file();
    if (!file) return;
    try {
      this.#send({ type: "file", bytes: await fetchScenario(file) });
    } catch (error) {
      this.#send({ type: "file", error: (error as Error).message });
    }
  }

  #announce(report: Report) {
    const first = report.type === "ready" && this.currentLink === null;
    if (first) for (const { command } of this.#calls.values()) this.#send(command);
    if ("link" in report) this.currentLink = report.link;
    if (report.type === "metrics") this.metrics = report;
    if (report.type === "goal") this.goal = report;
    this.dispatchEvent(new CustomEvent(report.type, { detail: report }));
  }
}

if (!customElements.get("hop-cache")) customElements.define("hop-cache", HopCache);

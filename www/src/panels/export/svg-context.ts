// As much of a canvas's 2D context as the map's painters use, written down as SVG.

const FULL_TURN = 2 * Math.PI;

const short = (value: number) => Number(value.toFixed(2));
const pair = (x: number, y: number) => `${short(x)} ${short(y)}`;

/** Text for XML, which has no way to write control characters. */
export function escaped(text: string): string {
  const printable = text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ");
  return printable.replace(/[<>&"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

function element(name: string, attributes: Record<string, unknown>, content?: string): string {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ` ${key}="${escaped(String(value))}"`);
  const end = content === undefined ? "/>" : `>${content}</${name}>`;
  return `<${name}${written.join("")}${end}`;
}

const ANCHORS: Record<string, string> = { center: "middle", right: "end", end: "end" };

export class SvgContext {
  fillStyle = "#000";
  strokeStyle = "#000";
  lineWidth = 1;
  lineCap = "butt";
  lineJoin = "miter";
  globalAlpha = 1;
  font = "10px sans-serif";
  textAlign: CanvasTextAlign = "start";
  textBaseline: CanvasTextBaseline = "alphabetic";

  private dash: number[] = [];
  /** Groups that `clip` and `translate` have opened since the last `save`. */
  private groups = 0;
  readonly #saved: object[] = [];
  readonly #written: string[] = [];
  readonly #ruler = document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;
  #path = "";

  toSvg(width: number, height: number, title: string, description: string): string {
    const xmlns = "http://www.w3.org/2000/svg";
    const about = element("title", {}, escaped(title)) + element("desc", {}, escaped(description));
    const content = ["", about, ...this.#written, "</g>".repeat(this.groups)].join("\n");
    return element("svg", { xmlns, width, height, viewBox: `0 0 ${width} ${height}` }, content);
  }

  save() {
    this.#saved.push({ ...this });
    this.groups = 0;
  }

  restore() {
    this.#written.push(...Array(this.groups).fill("</g>"));
    Object.assign(this, this.#saved.pop());
  }

  translate(x: number, y: number) {
    this.#group(`transform="translate(${pair(x, y)})"`);
  }

  clip() {
    const id = `clip-${this.#written.length}`;
    this.#written.push(element("clipPath", { id }, element("path", { d: this.#path })));
    this.#group(`clip-path="url(#${id})"`);
  }

  setLineDash(dash: number[]) {
    this.dash = dash;
  }

  beginPath() {
    this.#path = "";
  }

  closePath() {
    this.#path += "Z";
  }

  moveTo(x: number, y: number) {
    this.#path += `M${pair(x, y)}`;
  }

  lineTo(x: number, y: number) {
    this.#path += `${this.#path ? "L" : "M"}${pair(x, y)}`;
  }

  /** Clockwise, and in two halves, since an SVG arc cannot end where it starts. */
  arc(x: number, y: number, radius: number, from: number, to: number) {
    const at = (angle: number) =>
      [x + radius * Math.cos(angle), y + radius * Math.sin(angle)] as const;
    const turn = Math.min(to - from, FULL_TURN);
    this.lineTo(...at(from));
    for (const share of [0.5, 1]) {
      this.#path += `A${pair(radius, radius)} 0 0 1 ${pair(...at(from + share * turn))}`;
    }
  }

  rect(x: number, y: number, width: number, height: number) {
    this.#path += `M${pair(x, y)}h${short(width)}v${short(height)}h${short(-width)}Z`;
  }

  roundRect(x: number, y: number, width: number, height: number, wanted: number) {
    const radius = Math.min(wanted, width / 2, height / 2);
    const [left, right] = [x + radius, x + width - radius];
    const [top, bottom] = [y + radius, y + height - radius];
    const corner = (across: number, down: number, quarters: number) =>
      this.arc(across, down, radius, (quarters * Math.PI) / 2, ((quarters + 1) * Math.PI) / 2);
    this.moveTo(right, y);
    corner(right, top, -1);
    corner(right, bottom, 0);
    corner(left, bottom, 1);
    corner(left, top, 2);
    this.closePath();
  }

  fill() {
    if (this.#path) this.#draw("path", { d: this.#path, fill: this.fillStyle });
  }

  stroke() {
    if (this.#path) this.#draw("path", { d: this.#path, ...this.#pen() });
  }

  fillRect(...box: [number, number, number, number]) {
    const [x, y, width, height] = box.map(short);
    this.#draw("rect", { x, y, width, height, fill: this.fillStyle });
  }

  measureText(text: string) {
    const { font, textBaseline } = this;
    return Object.assign(this.#ruler, { font, textBaseline }).measureText(text);
  }

  fillText(text: string, x: number, y: number) {
    this.#text(text, x, y, { fill: this.fillStyle });
  }

  strokeText(text: string, x: number, y: number) {
    this.#text(text, x, y, this.#pen());
  }

  /** Thousands of dots come as one picture. */
  drawImage(image: HTMLCanvasElement, x: number, y: number) {
    const { width, height } = image;
    this.#draw("image", { x, y, width, height, href: image.toDataURL() });
  }

  /** Drawing programs ignore `dominant-baseline` and the `font` shorthand, so neither is used. */
  #text(text: string, x: number, y: number, paint: object) {
    const drop = -(this.measureText(text).alphabeticBaseline ?? 0);
    const [, weight, size, family] = this.font.match(/(\d00|bold)? ?([\d.]+)px (.*)/) ?? [];
    const type = { "font-family": family, "font-size": size, "font-weight": weight };
    const at = { x: short(x), y: short(y + drop), "text-anchor": ANCHORS[this.textAlign] };
    this.#draw("text", { ...at, ...type, ...paint }, escaped(text));
  }

  #pen() {
    return {
      fill: "none",
      stroke: this.strokeStyle,
      "stroke-width": short(this.lineWidth),
      "stroke-linecap": this.lineCap,
      "stroke-linejoin": this.lineJoin,
      "stroke-dasharray": this.dash.join(" ") || undefined,
    };
  }

  #draw(name: string, attributes: object, content?: string) {
    const opacity = this.globalAlpha < 1 ? short(this.globalAlpha) : undefined;
    this.#written.push(element(name, { ...attributes, opacity }, content));
  }

  #group(attribute: string) {
    this.#written.push(`<g ${attribute}>`);
    this.groups++;
  }
}

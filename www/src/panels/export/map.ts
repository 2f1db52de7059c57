// The map as it is on screen, under its scheme's name and above its legend and the story's caption.

import { clock } from "../../state/run/clock";
import { player } from "../../state/run/player";
import { telling } from "../../state/run/state";
import { schemeNames } from "../../state/scenario";
import { place } from "../../state/store";
import { maps } from "../../ui/maps";
import { token } from "../../ui/theme";
import type { Exportable } from "./exportable";
import { SvgContext } from "./svg-context";

type Context = CanvasRenderingContext2D;

const MARGIN = 12;
const LINE = 20;
const TYPE = '14px "Instrument Sans", sans-serif';

export function mapImage(): Exportable {
  const shown = [...maps].sort((a, b) => a.scheme - b.scheme);
  const [across, down] = (shown[0]?.size() ?? [0, 0]).map(Math.ceil) as [number, number];
  const names = schemeNames(place.value);
  const titles = shown.map(({ scheme }) => `${names[scheme]} at ${clock(player.time())}`);
  const width = across * shown.length;
  const told = telling.value?.story.steps[telling.value.step]?.text;
  const caption = told ? wrapped(told, width - 2 * MARGIN) : [];
  const top = MARGIN + LINE;
  const paintLegend = (context: Context) => shown[0]?.paintLegend(context, width - 2 * MARGIN) ?? 0;
  const legend = paintLegend(new SvgContext() as unknown as Context);
  const bottom = top + down + (legend > 0 ? legend + MARGIN / 2 : 0);
  const height = bottom + (told ? caption.length * LINE + MARGIN : 0);

  const paint = (context: Context) => {
    context.fillStyle = token("surface");
    context.fillRect(0, 0, width, height);
    shown.forEach((map, index) => {
      context.save();
      context.translate(index * across, top);
      context.beginPath();
      context.rect(0, 0, across, down);
      context.clip();
      map.paint(context);
      context.restore();
    });
    if (legend > 0) {
      context.save();
      context.translate(MARGIN, top + down);
      paintLegend(context);
      context.restore();
    }
    Object.assign(context, { fillStyle: token("ink"), font: `600 ${TYPE}`, textAlign: "center" });
    for (const [index, title] of titles.entries()) {
      context.fillText(title, (index + 0.5) * across, top - 4);
    }
    context.font = TYPE;
    for (const [index, line] of caption.entries()) {
      context.fillText(line, width / 2, bottom + (index + 0.7) * LINE);
    }
  };

  return {
    svg(description) {
      const context = new SvgContext();
      paint(context as unknown as Context);
      return context.toSvg(width, height, titles.join(", and "), description);
    },
    draw(canvas, scale) {
      Object.assign(canvas, { width: width * scale, height: height * scale });
      const context = canvas.getContext("2d") as Context;
      context.scale(scale, scale);
      paint(context);
    },
  };
}

function wrapped(text: string, width: number): string[] {
  const ruler = Object.assign(new SvgContext(), { font: TYPE });
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && ruler.measureText(longer).width <= width) lines.splice(-1, 1, longer);
    else lines.push(word);
  }
  return lines;
}

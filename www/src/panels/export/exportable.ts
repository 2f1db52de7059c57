/** A picture that can be saved in either format. */
export interface Exportable {
  svg(description: string): string;
  /** Sizes `canvas`, at `scale` of its pixels to a CSS pixel, and draws on it. */
  draw(canvas: HTMLCanvasElement, scale: number): void;
}

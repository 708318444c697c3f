/** One value per channel in [0, 1]: one channel on a grey palette, else three. */
type Colour = number[];

/** One row-major plane per channel. */
type Field = Float64Array[];

/** A picture and the palette it is to be reduced to, with the same number of channels. */
interface Scene {
  width: number;
  height: number;
  image: Field;
  palette: Colour[];
}

type Method = "thermal" | "flips" | "swaps" | "tuned" | "eye" | "grain";

/** Everything the reader has chosen. */
interface Settings {
  picture: ImageData;
  palette: Colour[];
  /** Whether the picture's black and white are moved to the palette's. */
  fit: boolean;
  /** How many colours to learn from the picture; 0 if the palette is given. */
  count: number;
  method: Method;
  sigma: number;
  temperature: number;
  seed: number;
  /** Changes whenever the picture or the palette does, or `fit`. */
  edition: number;
}

/** A quantized picture. During a descent, `sweeps` counts the visits per pixel so far. */
interface Result {
  indices: Uint8Array;
  loss: number;
  sweeps?: number;
  /** The colours so far, from a search that may move them. */
  palette?: Colour[];
}

type Point = [x: number, y: number];

/** The expected loss against T so far, and its lowest point once that is known. */
interface Curve {
  points: Point[];
  best?: Point;
}

/** What each of the worker's jobs reports at every step. */
interface Reports extends Record<Method | "diffusion" | "learn", Result> {
  curve: Curve;
}

/** Put in front of the page's script by spinquant_teaching/book/extension/playground.py. */
declare const ASSETS: {
  samples: Record<string, string>;
  palettes: Record<string, Colour[]>;
  worker: string;
};

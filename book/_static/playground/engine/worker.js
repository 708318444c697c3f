// Does one step of the current job for each message. A message that names a job starts it afresh.
import { firstPalette } from "./clusters.js";
import { descend } from "./descent.js";
import { floydSteinberg, TUNED } from "./diffusion.js";
import { eyeLines, eyeSearch } from "./eye.js";
import { reachable } from "./gamut.js";
import { scored } from "./gaussian.js";
import { GRAIN_LINES, inEightBits, lowGrain } from "./grain.js";
import { randomStream } from "../../../../spinquant_widgets/widgets/toys/common/random.js";
import { Scan } from "./scan.js";
import { isGrey, makeScene } from "./scene.js";
import { errorCurve, thermal } from "./thermal.js";
import { fitTones } from "./tones.js";

/** The most rounds in which a palette is learned. */
const ROUNDS = 8;

/**
 * What depends on the picture and the palette alone is kept while a slider is dragged.
 * @type {{ edition: number, scene: Scene, aim?: Field, diffused: Record<number, Uint8Array> }}
 */
let kept;

/** @param {Settings} settings */
function sceneOf({ picture, palette, fit, edition }) {
  if (kept?.edition !== edition) {
    const scene = makeScene(picture, palette);
    kept = { edition, scene: fit ? fitTones(scene, picture) : scene, diffused: {} };
  }
  return kept.scene;
}

const aim = () => (kept.aim ??= reachable(kept.scene));

/** @param {number} modulation */
function diffused(modulation) {
  kept.diffused[modulation] ??= floydSteinberg({ ...kept.scene, image: aim() }, modulation);
  return kept.diffused[modulation].slice();
}

/**
 * A picture, with the loss that the chosen method goes by.
 * @param {Scene} scene
 * @param {Uint8Array} indices
 * @param {Settings} settings
 * @returns {Result}
 */
function judged(scene, indices, { method, sigma }) {
  if (method !== "eye" && method !== "grain") return scored(scene, indices, sigma);
  const lines = method === "eye" ? eyeLines(sigma) : GRAIN_LINES;
  return { indices, loss: new Scan(scene, indices, lines).measure() };
}

/**
 * @param {keyof Reports} job
 * @param {Settings} settings
 * @returns {Generator<Result | Curve, Result | Curve>}
 */
function* steps(job, settings) {
  const { picture, sigma, temperature, seed, count } = settings;
  const random = randomStream(seed);
  if (job === "learn") {
    const scene = makeScene(picture, [isGrey(picture) ? [0] : [0, 0, 0]]);
    const palette = firstPalette(scene.image, count, random).map(inEightBits);
    return yield* lowGrain({ ...scene, palette }, ROUNDS);
  }
  const scene = sceneOf(settings);
  switch (job) {
    case "thermal":
      return scored(scene, thermal(scene, temperature, random), sigma);
    case "diffusion":
      return judged(scene, diffused(0), settings);
    case "tuned":
      return judged(scene, diffused(TUNED), settings);
    case "flips":
      return yield* descend(scene, thermal(scene, 0, random), { sigma, random, swaps: false });
    case "swaps":
      return yield* descend(scene, diffused(0), { sigma, random, swaps: true });
    case "eye":
      return yield* eyeSearch(scene, aim(), sigma);
    case "grain":
      return yield* lowGrain(scene, 0);
    case "curve":
      return yield* errorCurve(scene, sigma);
  }
}

/** @type {ReturnType<typeof steps>} */
let current;

onmessage = ({ data }) => {
  if (data) current = steps(data.job, data.settings);
  postMessage(current.next());
};

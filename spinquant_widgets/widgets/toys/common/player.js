// Play and pause. Nothing runs off screen, and nothing starts by itself under reduced motion.
import { addButton } from "./controls.js";

const INTERVAL = 1000 / 30; // ms, so that a faster screen does not make a faster toy

/**
 * Call `step` about thirty times a second while `root` is playing and in view.
 * @param {HTMLElement} root
 * @param {HTMLElement} controls
 * @param {() => void} step
 */
export function addPlayer(root, controls, step) {
  let playing = !matchMedia("(prefers-reduced-motion: reduce)").matches;
  let visible = false;
  let request = 0;
  let last = 0;
  const button = addButton(controls, "", () => {
    playing = !playing;
    update();
  });
  button.className = "sq-play";

  /** @param {number} now */
  function tick(now) {
    request = requestAnimationFrame(tick);
    if (now - last < INTERVAL - 3) return;
    last = now;
    step();
  }

  function update() {
    button.textContent = playing ? "Pause" : "Play";
    // A screen reader should not read out every step.
    root.querySelector(".sq-says")?.setAttribute("aria-live", playing ? "off" : "polite");
    cancelAnimationFrame(request);
    if (playing && visible) request = requestAnimationFrame(tick);
  }

  new IntersectionObserver((entries) => {
    visible = entries[entries.length - 1].isIntersecting;
    update();
  }).observe(root);
  update();
}

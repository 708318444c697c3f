// Dragging, by mouse, pen or finger.
import { clamp } from "../../viewer/dom.js";

const SLOP = 5; // px

/**
 * Call `move` with the pointer's place in an element, as fractions from its top left corner.
 * @param {HTMLElement} element
 * @param {(x: number, y: number, first: boolean) => void} move
 * @param {"none" | "pan-y"} scrolling What a finger may still do to the page.
 */
export function onDrag(element, move, scrolling = "none") {
  /** Where the pointer landed, until that has been reported. @type {PointerEvent | null} */
  let landing = null;
  /** @type {(event: PointerEvent, first: boolean) => void} */
  function report(event, first) {
    const { left, top, width, height } = element.getBoundingClientRect();
    const [x, y] = [(event.clientX - left) / width, (event.clientY - top) / height];
    move(clamp(x, 0, 1), clamp(y, 0, 1), first);
  }
  /** @param {PointerEvent} event */
  function follow(event) {
    if (event.type === "pointerdown") {
      element.setPointerCapture(event.pointerId);
      landing = event;
    } else if (!element.hasPointerCapture(event.pointerId)) return;
    if (landing) {
      // A finger may only be scrolling past, so wait until it lifts or goes sideways.
      const [dx, dy] = [event.clientX - landing.clientX, event.clientY - landing.clientY];
      const sure = event.type === "pointerup" || Math.abs(dx) > Math.max(SLOP, Math.abs(dy));
      if (event.pointerType === "touch" && scrolling === "pan-y" && !sure) return;
      report(landing, true);
      landing = null;
    }
    if (event.type === "pointermove") report(event, false);
  }
  element.style.touchAction = scrolling;
  element.classList.add("sq-draggable");
  element.addEventListener("pointerdown", follow);
  element.addEventListener("pointermove", follow);
  element.addEventListener("pointerup", follow);
}

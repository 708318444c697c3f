/** What the slides use of reveal.js. */
declare const Reveal: {
  initialize(options: object): Promise<void>;
  on(event: string, listener: () => void): void;
  slide(index: number, vertical: number, fragment: number): void;
  triggerKey(keyCode: number): void;
};
declare const RevealNotes: object;

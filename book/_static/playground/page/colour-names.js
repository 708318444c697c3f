// Colour names of several words, by the rules of the library's `io/colour_names.py`.
// A phrase is a run of words with only spaces between them.

/** Before each plain colour, the CSS names that only say which shade of it is meant. */
const SHADES = {
  blue: "navy aqua azure cyan indigo teal turquoise",
  brown: "chocolate sienna tan",
  green: "aqua chartreuse khaki lime olive teal turquoise",
  grey: "silver",
  orange: "coral",
  pink: "coral fuchsia magenta orchid salmon",
  purple: "indigo lavender orchid plum",
  red: "coral crimson firebrick maroon tomato",
  white: "ivory linen snow",
  yellow: "gold goldenrod",
};
/** Before each plain colour, the others with which people name a blend, as in "blue green". */
const BLENDS = {
  black: "blue ivory",
  blue: "green grey purple violet",
  brown: "grey orange red yellow",
  green: "blue grey yellow",
  grey: "blue brown green",
  orange: "pink red yellow",
  pink: "orange purple red",
  purple: "blue pink red",
  red: "brown orange pink purple violet",
  violet: "blue red",
  yellow: "green orange",
};
const MOST_WORDS = 4; // As in "light golden rod yellow".

/** @param {string} word */
function isName(word) {
  return /^[a-z]+$/i.test(word) && CSS.supports("color", word);
}

/**
 * @param {string[]} words
 * @param {Record<string, string>} table
 */
function isListed(words, table) {
  const [first, second] = words.map((word) => word.toLowerCase().replace("gray", "grey"));
  const isPair = words.length === 2 && Object.hasOwn(table, second);
  return isPair && table[second].split(" ").includes(first);
}

/**
 * The CSS name that these words spell together, or "".
 * @param {string[]} words
 */
function oneName(words) {
  const joined = words.join("").replace(/\b-\b|_/g, "");
  if (isName(joined)) return joined;
  return isListed(words, SHADES) ? words[0] : "";
}

/**
 * Join the names that have a word which is no colour by itself, such as "light" or "sky".
 * @param {string[]} words
 */
function joinWhereCertain(words) {
  const joined = [];
  for (let start = 0; start < words.length;) {
    let run = words.slice(start, start + MOST_WORDS);
    while (run.length > 1 && (!oneName(run) || run.every(isName))) run = run.slice(0, -1);
    joined.push(oneName(run) || run[0]);
    start += run.length;
  }
  return joined;
}

/**
 * Whether a phrase shows that spaces part colours, as "black white" does.
 * @param {string[]} words
 */
function holdsSeveral(words) {
  if (oneName(words) || isListed(words, BLENDS)) return false;
  const colours = joinWhereCertain(words);
  return colours.length > 1 && colours.some(isName);
}

/**
 * Cut typed text into one word for each colour.
 * @param {string} text
 * @param {(doubt: string) => void} warn Told of two names that may have been meant as one.
 */
export function colourWords(text, warn) {
  const phrases = (text.match(/(?:\w+\([^)]*\)|[^,;\t\n])+/g) ?? [])
    .map((phrase) => [...(phrase.match(/\w+\([^)]*\)|\S+/g) ?? [])])
    .filter((words) => words.length > 0);
  const spacesPartColours = phrases.length < 2 || phrases.some(holdsSeveral);
  return phrases.flatMap((words) => {
    if (!spacesPartColours && oneName(words)) return [oneName(words)];
    if (!spacesPartColours && isListed(words, BLENDS)) {
      const advice = "Give one colour as a hex code, or put a comma between two.";
      throw new Error(`Is “${words.join(" ")}” one colour or two? ${advice}`);
    }
    const colours = joinWhereCertain(words);
    const pairs = colours.map((_, place) => colours.slice(place, place + 2));
    const doubtful = pairs.find((pair) => isListed(pair, SHADES));
    if (doubtful) {
      const advice = "Put commas between all the colours to say whether it is one or two.";
      warn(`“${doubtful.join(" ")}” is read as two colours. ${advice}`);
    }
    return colours;
  });
}

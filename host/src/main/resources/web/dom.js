/** Small helps with the page. Text from the host only ever goes in as text. */

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function find(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) {
    throw new Error(`The page has no ${type.name} #${id}`);
  }
  return found;
}

/** @param {string} id */
export function part(id) {
  return find(id, HTMLElement);
}

/**
 * Leaves unchanged text alone, so that a screen reader does not repeat it.
 * @param {string | Element} target An element, or its id.
 * @param {string} text
 */
export function setText(target, text) {
  const element = typeof target === "string" ? part(target) : target;
  if (element.textContent !== text) {
    element.textContent = text;
  }
}

/**
 * @param {string} tag
 * @param {...(string | Node)} children
 */
export function make(tag, ...children) {
  const element = document.createElement(tag);
  element.append(...children);
  return element;
}

/**
 * @param {string} id
 * @param {HTMLElement[]} children
 */
export function setChildren(id, children) {
  if (part(id).textContent !== children.map((child) => child.textContent).join("")) {
    part(id).replaceChildren(...children);
  }
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(string | Node)} children
 */
export function shape(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, `${value}`));
  element.append(...children);
  return element;
}

/**
 * Shows one of some sentences. The others lie unseen beneath it, so the room never changes.
 * @param {string} id
 * @param {Record<string, string>} words
 * @param {string[]} keys
 * @param {string} shown
 */
export function showOneOf(id, words, keys, shown) {
  setChildren(
    id,
    keys.map((key) => Object.assign(make("span", words[key] ?? ""), { dir: "auto" })),
  );
  part(id).dataset.shown = shown;
  [...part(id).children].forEach((span, i) => span.classList.toggle("shown", keys[i] === shown));
}

/**
 * Clears a canvas and gives it the screen's own pixels.
 * @param {HTMLCanvasElement} canvas
 */
export function freshContext(canvas) {
  const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((length) =>
    Math.round(length * devicePixelRatio),
  );
  if (canvas.width !== width || canvas.height !== height) {
    Object.assign(canvas, { width, height });
  }
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.clearRect(0, 0, width, height);
  return context;
}

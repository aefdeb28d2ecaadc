export const SHAPES = ['circle', 'square', 'triangle'];

const COLOURS = ['#0b7a66', '#c2570c', '#3b5bdb', '#9c36b5', '#e0a100'];

/** The shape of the picture with this number. */
export function shapeOf(number: number): string {
  return SHAPES[Math.floor(number * Math.SQRT2 * 5) % SHAPES.length];
}

/** A made-up picture, as an address that holds the picture itself. */
function pictureOf(number: number): string {
  const [x, y, size] = [110 + ((number * 37) % 140), 90 + ((number * 53) % 60), 45 + ((number * 11) % 30)];
  const outline = {
    circle: `<circle r="${size}"/>`,
    square: `<rect x="${-size}" y="${-size}" width="${2 * size}" height="${2 * size}"/>`,
    triangle: `<polygon points="0,${-size} ${size},${size} ${-size},${size}"/>`,
  }[shapeOf(number)];
  const placed = `<g fill="${COLOURS[number % COLOURS.length]}" transform="translate(${x} ${y}) rotate(${(number * 17) % 40})">${outline}</g>`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="360" height="240"><rect width="360" height="240" fill="#eef1ec"/>${placed}</svg>`;
  return `data:image/svg+xml;base64,${Buffer.from(svg).toString('base64')}`;
}

export const PICTURES = Array.from({ length: 60 }, (_, n) => pictureOf(n));

/** The number of the picture in an item, or -1. */
export function numberOf(input: unknown): number {
  return PICTURES.indexOf((input as { image?: string }).image ?? '');
}

/** The pictures as a file of items, of which a third have a known label. */
export function picturesAsTable(): string {
  const rows = PICTURES.map((image, n) => `picture-${n + 1},"${image}",${n % 3 === 0 ? shapeOf(n) : ''}\n`);
  return `id,image,label\n${rows.join('')}`;
}

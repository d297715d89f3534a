// Where the nodes' names go: beside their nodes, never over one another.

const NAME_LENGTH = 24;
const MOST_NAMES_IN_A_CROWD = 80;
const CROSSING_COSINE = Math.cos(Math.PI / 6);
// Below comes first, so that names line up where there is room.
const NAME_SIDES = [
  [0, 1],
  [0, -1],
  [1, 0],
  [-1, 0],
  [1, 1],
  [-1, 1],
  [1, -1],
  [-1, -1],
];

// The rectangles in use, each filed under the squares of a grid that it touches.
class TakenSpace {
  squares = new Map();

  *keys([left, top, right, bottom]) {
    for (let column = left >> 5; column <= right >> 5; column++)
      for (let row = top >> 5; row <= bottom >> 5; row++) yield `${column} ${row}`;
  }

  take(box) {
    for (const key of this.keys(box)) (this.squares.get(key) ?? this.squares.set(key, []).get(key)).push(box);
  }

  isFree(box) {
    const overlaps = (other) => box[0] < other[2] && other[0] < box[2] && box[1] < other[3] && other[1] < box[3];
    return ![...this.keys(box)].some((key) => this.squares.get(key)?.some(overlaps));
  }
}

// The sides by which none of the node's edges leave come first.
function sidesFor(drawing, v) {
  const crossed = ([across, down]) =>
    drawing.neighbors(v).some((u) => {
      const [dx, dy] = [drawing.x[u] - drawing.x[v], drawing.y[u] - drawing.y[v]];
      return across * dx + down * dy > CROSSING_COSINE * Math.hypot(across, down) * Math.hypot(dx, dy);
    });
  const clear = NAME_SIDES.filter((side) => !crossed(side));
  return [...clear, ...NAME_SIDES.filter((side) => !clear.includes(side))];
}

// Returns { v, text, dx, dy, box } for each of `wanted` that finds room, in pixels from its node's center.
// The node in focus always does. After it, the best-connected nodes choose first.
export function placeNames(drawing, look, wanted, focus, { x, y, pixels, width, height }) {
  if (!wanted.length) return [];
  const point = (v) => [width / 2 + (drawing.x[v] - x) * pixels, height / 2 + (drawing.y[v] - y) * pixels];
  const inside = ([left, top, right, bottom]) => left >= 0 && top >= 0 && right <= width && bottom <= height;
  const visible = (v) => inside([...point(v), ...point(v)]);
  const rank = (v) => (v === focus ? Infinity : drawing.neighbors(v).length);
  const queue = wanted.filter(visible).sort((u, v) => rank(v) - rank(u));

  const taken = new TakenSpace();
  if (look.crowded) queue.splice(MOST_NAMES_IN_A_CROWD);
  for (const v of look.crowded ? queue : drawing.names.keys()) {
    const [[centerX, centerY], half] = [point(v), 0.8 * look.radius(v)];
    if (!look.faded(v) && visible(v)) taken.take([centerX - half, centerY - half, centerX + half, centerY + half]);
  }

  const ruler = document.createElement("canvas").getContext("2d");
  ruler.font = `${look.nameSize}px sans-serif`;
  return queue.flatMap((v) => {
    const letters = [...drawing.names[v]];
    const text = letters.length > NAME_LENGTH ? `${letters.slice(0, NAME_LENGTH - 1).join("")}…` : drawing.names[v];
    const [halfWidth, halfHeight] = [ruler.measureText(text).width / 2 + 2, 0.55 * look.nameSize];
    const [centerX, centerY] = point(v);
    const places = sidesFor(drawing, v).map(([across, down]) => {
      const reach = (look.radius(v) + 0.25 * look.nameSize) / Math.hypot(across, down);
      const [dx, dy] = [across * (reach + halfWidth), down * (reach + halfHeight)];
      const [middleX, middleY] = [centerX + dx, centerY + dy];
      const box = [middleX - halfWidth, middleY - halfHeight, middleX + halfWidth, middleY + halfHeight];
      return { v, text, dx, dy, box };
    }).filter(({ box }) => inside(box));
    const place = places.find(({ box }) => taken.isFree(box)) ?? (v === focus ? places[0] : undefined);
    if (place) taken.take(place.box);
    return place ?? [];
  });
}

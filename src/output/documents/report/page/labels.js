// Draws the text on the report's map: a label inside each parcel, rotated to fit, and the name of each field.
// `context` is the canvas's 2D context, and `view` (see map.js) converts the ground to pixels.

const FONT = getComputedStyle(document.body).fontFamily;
const LINE_HEIGHT = 13;

const sidesOf = (rings) => rings.flatMap((ring) => ring.map((point, i) => [point, ring[(i + 1) % ring.length]]));

/**
 * The signed distances from (x, y) at which the line in the direction (dx, dy) crosses the sides, in rising order.
 */
function crossings(sides, [x, y], [dx, dy]) {
  const reaches = [];
  for (const [[ax, ay], [bx, by]] of sides) {
    const [a, b] = [dx * (ay - y) - dy * (ax - x), dx * (by - y) - dy * (bx - x)];
    const share = a / (a - b);
    if (a > 0 !== b > 0) reaches.push(dx * (ax + (bx - ax) * share - x) + dy * (ay + (by - ay) * share - y));
  }
  return reaches.sort((a, b) => a - b);
}

/** Whether the point is inside: a ray from it crosses the boundary an odd number of times. */
function contains(thing, point) {
  return crossings(sidesOf(thing.rings), point, [1, 0]).filter((reach) => reach > 0).length % 2 === 1;
}

/**
 * The middle and the length of the longest piece inside the shape of the line through `point` in the direction
 * `along`. With `isOwnPiece`, it takes the piece that holds `point`.
 */
function chord(sides, point, along, isOwnPiece = false) {
  const reaches = crossings(sides, point, along);
  let [middle, length] = [0, 0];
  for (let i = 0; i + 1 < reaches.length; i += 2) {
    if (isOwnPiece && reaches[i] * reaches[i + 1] > 0) continue;
    if (reaches[i + 1] - reaches[i] > length) [middle, length] = [(reaches[i] + reaches[i + 1]) / 2, reaches[i + 1] - reaches[i]];
  }
  return [[point[0] + along[0] * middle, point[1] + along[1] * middle], length];
}

/**
 * A `centre` inside the shape, and two `ways` for text to run there: along the longest side and across it. Each way
 * has its angle and its free length and height. The more horizontal one is first.
 */
function labelSpace(thing) {
  if (thing.labelSpace) return thing.labelSpace;
  const sides = sidesOf(thing.rings);
  const steps = sides.map(([a, b]) => [b[0] - a[0], b[1] - a[1]]);
  const longest = steps.reduce((a, b) => (Math.hypot(...b) > Math.hypot(...a) ? b : a), [1, 0]);
  const along = longest.map((value) => value / Math.hypot(...longest));
  const across = [-along[1], along[0]];
  const [west, south, east, north] = thing.box;
  // A track or a ditch may branch, so its label starts just inside its longest side.
  const [start] = sides[steps.indexOf(longest)] ?? [[west, south]];
  const beside = start.map((value, axis) => value + longest[axis] / 2 + 20 * across[axis]);
  const inside = isCorridor(thing) ? beside : chord(sides, [(west + east) / 2, (south + north) / 2], across)[0];
  const [middle, length] = chord(sides, inside, along);
  const [centre, height] = chord(sides, middle, across, isCorridor(thing));
  const way = ([dx, dy], length, height) => ({ angle: dx ? -Math.atan(dy / dx) : -Math.PI / 2, length, height });
  const ways = [way(along, length, height), way(across, height, length)];
  return (thing.labelSpace = { centre, ways: ways.sort((a, b) => Math.abs(a.angle) - Math.abs(b.angle)) });
}

/** Draws the first of `variants` that fits in the parcel, or nothing. Each variant is a list of lines. */
function labelParcel(context, view, parcel, variants) {
  const { centre, ways } = labelSpace(parcel);
  for (const lines of variants) {
    const highEnough = ways.filter((way) => way.height * view.zoom > lines.length * LINE_HEIGHT - 2);
    if (!highEnough.length) continue;
    const width = Math.max(...lines.map((line) => context.measureText(line).width)) + 6;
    const way = highEnough.find((way) => way.length * view.zoom > width);
    if (!way) continue;
    context.save();
    context.translate(view.x(centre[0]), view.y(centre[1]));
    context.rotate(way.angle);
    lines.forEach((line, i) => context.fillText(line, 0, (i - (lines.length - 1) / 2) * LINE_HEIGHT + 1));
    context.restore();
    return;
  }
}

function labelParcels(context, view, parcels) {
  context.font = `11px ${FONT}`;
  context.fillStyle = "#1f2a24";
  for (const parcel of parcels) {
    if (view.span(parcel) < 30) continue;
    const [name, area, number] = [holderOf(parcel), `${amount(parcel.area, 1)} m²`, String(parcel.number)];
    const brief = `${number} · ${name}`;
    const broken = name.split(/ (?=\S+$)/);
    const variants = parcel.kind === "old"
      ? [[name, area], [name], broken]
      : [[number, name, area], [brief, area], [number, ...broken], [brief], [number]];
    labelParcel(context, view, parcel, variants);
  }
}

/** Draws the name of each field that is large enough on the screen, unless its plots show their own labels. */
function labelFields(context, view, fields) {
  context.font = `600 12px ${FONT}`;
  for (const field of fields) {
    if (view.span(field) < 40 || showsPlotLabels(view, field)) continue;
    const width = context.measureText(field.id).width + 12;
    if (width > view.span(field) * 1.2) continue;
    const { centre } = labelSpace(field);
    const [x, y] = [view.x(centre[0]), view.y(centre[1])];
    context.fillStyle = "#ffffffdd";
    context.fillRect(x - width / 2, y - 9, width, 18);
    context.fillStyle = isFailedOrStale(field) ? "#b3261e" : "#1f2a24";
    context.fillText(field.id, x, y + 1);
  }
}

/** Whether the field's average plot is large enough on the screen for a label. */
function showsPlotLabels(view, field) {
  return field.plotCount > 0 && Math.sqrt(field.area / field.plotCount) * 100 * view.zoom > 42;
}


// Pans and zooms the report's map with the mouse, fingers and keys. After a merge there are two maps, before and
// after, which always show the same place at the same zoom. paint.js draws their content.

const byId = (id) => document.getElementById(id);

const map = {
  centre: [0, 0],
  /** Pixels for a centimetre. */
  zoom: 0.01,
  colouring: "household",
  /** What is outlined in blue. */
  chosen: [],
  /** The pending request to redraw, if there is one. */
  frame: null,
};

/**
 * Converts between the ground and this canvas. `x` and `y` give pixels, and `ground` is their inverse. `sees` tells
 * whether a thing is in view, and `span` gives its size in pixels.
 */
function viewOf(canvas) {
  const { centre, zoom } = map;
  const [halfWidth, halfHeight] = [canvas.clientWidth / 2, canvas.clientHeight / 2];
  const ground = (x, y) => [centre[0] + (x - halfWidth) / zoom, centre[1] - (y - halfHeight) / zoom];
  const [[west, north], [east, south]] = [ground(0, 0), ground(2 * halfWidth, 2 * halfHeight)];
  return {
    zoom,
    ground,
    x: (x) => halfWidth + (x - centre[0]) * zoom,
    y: (y) => halfHeight - (y - centre[1]) * zoom,
    sees: ({ box }) => box[0] <= east && box[2] >= west && box[1] <= north && box[3] >= south,
    span: ({ box }) => Math.max(box[2] - box[0], box[3] - box[1]) * zoom,
  };
}

/** Asks for the maps to be drawn at the next frame. Several calls before then cause only one drawing. */
function redraw() {
  map.frame ??= requestAnimationFrame(drawMaps);
}

function drawMaps() {
  map.frame = null;
  let detailed = true;
  for (const [id, paint] of [["before", paintBefore], ["after", paintAfter]]) {
    if (byId(id).hidden) continue;
    const canvas = byId(id).firstElementChild;
    canvas.width = canvas.clientWidth * devicePixelRatio;
    canvas.height = canvas.clientHeight * devicePixelRatio;
    const context = Object.assign(canvas.getContext("2d"), { lineJoin: "round", textAlign: "center", textBaseline: "middle" });
    context.scale(devicePixelRatio, devicePixelRatio);
    detailed = paint(context, viewOf(canvas), map) && detailed;
  }
  byId("hint").hidden = detailed;
  drawScale();
}

function drawScale() {
  const most = 140 / (100 * map.zoom);
  const metres = [5, 2, 1].map((step) => step * 10 ** Math.floor(Math.log10(most))).find((length) => length <= most);
  byId("scale").style.width = `${metres * 100 * map.zoom}px`;
  byId("scale").textContent = metres < 1000 ? `${amount(metres)} m` : `${amount(metres / 1000)} km`;
}

const withinZoomRange = (zoom) => Math.min(Math.max(zoom, 1e-7), 1);

/** Centres on `things`, so that they take at most `share` of the map's width and height. */
function fit(things, share) {
  const [west, south, east, north] = boxAround(things);
  if (west > east) return;
  const { clientWidth, clientHeight } = byId("map");
  map.centre = [(west + east) / 2, (south + north) / 2];
  map.zoom = withinZoomRange(share * Math.min(clientWidth / (east - west + 1), clientHeight / (north - south + 1)));
  redraw();
}

/**
 * Shows all fields, except those far from the cut ones. A field that failed because its coordinates are wrong would
 * otherwise shrink all others to a dot.
 */
function fitAll() {
  const [west, south, east, north] = boxAround(fields.filter((field) => field.plotCount));
  const reach = Math.max(east - west, north - south, 1e6);
  const near = ({ box }) => box[0] > west - reach && box[2] < east + reach && box[1] > south - reach && box[3] < north + reach;
  fit(west > east ? fields : fields.filter(near), 0.86);
}

function pan(right, down) {
  map.centre = [map.centre[0] - right / map.zoom, map.centre[1] + down / map.zoom];
  redraw();
}

/** `fixed` is the point of the ground that stays in place. */
function zoomBy(factor, fixed = map.centre) {
  const zoom = withinZoomRange(map.zoom * factor);
  map.centre = map.centre.map((value, axis) => fixed[axis] + ((value - fixed[axis]) * map.zoom) / zoom);
  map.zoom = zoom;
  redraw();
}

function thingAt(things, point) {
  const [x, y] = point;
  return things.find((thing) => thing.box[0] <= x && x <= thing.box[2] && thing.box[1] <= y && y <= thing.box[3] && contains(thing, point));
}

/**
 * Lets the user drag, pinch, scroll and use keys on the canvas. A click calls `onClick` with its point on the ground.
 */
function addMapControls(canvas, onClick) {
  const pointers = new Map();
  const groundAt = (event) => viewOf(canvas).ground(event.offsetX, event.offsetY);
  const distance = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
  let dragged = 0;
  canvas.onpointerdown = (event) => {
    if (!pointers.size) dragged = 0;
    pointers.set(event.pointerId, event);
    canvas.setPointerCapture(event.pointerId);
  };
  canvas.onpointermove = (event) => {
    const last = pointers.get(event.pointerId);
    if (!last) return;
    const other = [...pointers.values()].find((pointer) => pointer !== last);
    pointers.set(event.pointerId, event);
    dragged += distance(event, last);
    pan((event.clientX - last.clientX) / pointers.size, (event.clientY - last.clientY) / pointers.size);
    if (other) zoomBy((distance(event, other) + 1) / (distance(last, other) + 1), groundAt(event));
  };
  canvas.onpointerup = canvas.onpointercancel = (event) => pointers.delete(event.pointerId);
  canvas.onclick = (event) => dragged < 5 && onClick(groundAt(event));
  canvas.ondblclick = (event) => zoomBy(2, groundAt(event));
  canvas.onwheel = (event) => {
    event.preventDefault();
    zoomBy(2 ** (-event.deltaY / (event.deltaMode ? 6 : 240)), groundAt(event));
  };
  canvas.onkeydown = ({ key }) => {
    const step = { ArrowLeft: [80, 0], ArrowRight: [-80, 0], ArrowUp: [0, 80], ArrowDown: [0, -80] }[key];
    const factor = { "+": 2, "=": 2, "-": 0.5 }[key];
    if (step) pan(...step);
    if (factor) zoomBy(factor);
  };
  new ResizeObserver(redraw).observe(canvas);
}

